import { join, relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import { PACKAGE } from '../project/keelson-package.js';
import { ROOT } from '../project/project-root.js';
import { ast, methodsNamed } from './compiler-api.js';

/** @import { Node } from 'typescript/ast' */
/** @import { Contract } from '../../src/reflection/contract.js' */

/**
 * @typedef {object} Finding
 * @property {string} text
 * @property {'replies.declaredFieldsOnly' | 'app.strict'} [setting] What makes it an error.
 * @property {'replies.declaredFieldsOnly'} [needs] Without this setting, it does not apply.
 * @property {boolean} isWarning Without that setting, it is shown all the same.
 */

/** @param {string} file */
const fromKernel = (file) => import(pathToFileURL(join(PACKAGE, 'dist', file)).href);

/**
 * @param {Node} node
 * @param {string} method
 * @param {Contract} contract
 * @returns {Finding[]}
 */
export function checkReturnType(node, method, { problem, doubt }) {
  if (doubt && !problem) return [doubtAbout(node, method, doubt)];
  if (!problem) return [];
  const text = `${labelOf(node, method)} returns a type that JSON cannot carry: ${problem}.\nReturn plain data, or give the class a toJSON().`;
  return [{ text, setting: 'replies.declaredFieldsOnly', isWarning: false }];
}

/** @param {Node} call */
export function hiddenReturnType(call) {
  return doubtAbout(
    call,
    '',
    'a wrapper stands between the route and the function that declares them.\nIts reply is sent whole. Route that function itself, and make the wrapper a middleware',
  );
}

/**
 * @param {Node} node
 * @param {string} method
 * @param {string} doubt
 * @returns {Finding}
 */
function doubtAbout(node, method, doubt) {
  const text = `${labelOf(node, method)} has a return type whose fields the build cannot tell: ${doubt}.`;
  return { text, setting: 'app.strict', needs: 'replies.declaredFieldsOnly', isWarning: true };
}

/**
 * The start has the last word on these, since only it knows whether a factory is bound for the name.
 * @param {import('typescript/ast').FunctionLikeDeclaration} node
 * @param {Contract} contract
 * @param {(name: string) => boolean} mayHaveFactory
 * @returns {Finding[]}
 */
export function checkClosureDtos(node, { parameters }, mayHaveFactory) {
  return [...node.parameters].flatMap((parameter, position) => {
    const name = parameter.name.getText();
    const shape = parameters[position]?.shape;
    if (!shape || !/(?:^|[_$\d])dto(?![a-z])|Dto(?![a-z])|DTO/.test(name) || mayHaveFactory(name))
      return [];
    const text = `${labelOf(node, '')} gets "${name}" unvalidated, although it is declared as ${shape}: a function's types are not recorded.\nMake it a method with @Handler(), or declare it as Dto to take the data as it comes.`;
    return [{ text, setting: 'app.strict', isWarning: true }];
  });
}

/**
 * Prints the findings, as errors where the project's settings say so.
 * @param {readonly Finding[]} findings
 * @param {string} environment Unless NODE_ENV says otherwise.
 * @returns {Promise<boolean>} whether there is no error among them
 */
export async function report(findings, environment) {
  if (findings.length === 0) return true;
  /** @type {typeof import('../../src/config/load-config.js')} */
  const { loadConfig } = await fromKernel('config/load-config.js');
  const config = await loadConfig({
    schema: {},
    variables: {
      DEFAULT_NODE_ENV: environment,
      ...process.env,
      CONFIG_DIR: process.env.CONFIG_DIR || join(ROOT, 'config'),
    },
    dotenvFile: join(ROOT, '.env'),
    ignoresMistakes: true,
  }).catch(() => undefined);

  const applying = findings.filter(({ needs }) => !needs || config?.get(needs));
  const errors = applying.filter(({ setting }) => setting && config?.get(setting));
  for (const finding of applying) {
    if (errors.includes(finding)) console.error(`error (${finding.setting}): ${finding.text}\n`);
    else if (finding.isWarning) console.error(`warning: ${finding.text}\n`);
  }
  return errors.length === 0;
}

/**
 * @param {Node} node
 * @param {string} method
 */
function labelOf(node, method) {
  const file = node.getSourceFile();
  const place = methodsNamed(node, method)[0]?.name ?? node;
  const { line } = file.getLineAndCharacterOfPosition(place.getStart());
  const named = ast.isVariableDeclaration(node.parent) ? node.parent : node;
  const owner = /** @type {{ name?: Node }} */ (named).name?.getText() ?? 'closure';
  return `${relative(ROOT, file.fileName)}:${line + 1}: ${owner}${method && `.${method}`}()`;
}
