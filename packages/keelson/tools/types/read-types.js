import { relative } from 'node:path';
import { ROOT } from '../project/project-root.js';
import { ast } from './compiler-api.js';
import { Handlers, isFunction } from './find-handlers.js';
import { checkClosureDtos, checkReturnType, hiddenReturnType } from './findings.js';
import { readClassNote, readFunctionNote } from './read-note.js';
import { hidesReturnType } from './wrapped-handlers.js';

/** @import { Node, SourceFile } from 'typescript/ast' */
/** @import { Project } from 'typescript/sync' */
/** @import { TypeNote } from '../../src/reflection/contract.js' */
/** @import { Finding } from './findings.js' */
/** @import { PlacedNote } from './write-notes.js' */

/**
 * @typedef {object} Reading
 * @property {Map<string, PlacedNote[]>} notes By source file.
 * @property {string[]} unreadMethods
 * @property {Finding[]} findings
 */

/**
 * Reads the types of a program's handlers.
 * @param {Project} project
 * @returns {Reading}
 */
export function readTypes({ program, checker }) {
  const files = program
    .getSourceFileNames()
    .filter((name) => /(?<!\.d)\.m?ts$/.test(name) && !name.includes('/node_modules/'))
    .flatMap((name) => program.getSourceFile(name) ?? []);
  const handlers = new Handlers(checker, files);
  /** @type {Reading} */
  const reading = {
    notes: new Map(files.map(({ fileName }) => [fileName, []])),
    unreadMethods: [],
    findings: [],
  };

  /** @type {(node: Node, bodyStart: number, note: TypeNote) => void} */
  const add = (node, bodyStart, note) => {
    const file = node.getSourceFile();
    reading.notes.get(file.fileName)?.push({
      note,
      isClass: ast.isClassLikeDeclaration(node),
      head: [
        file.getLineAndCharacterOfPosition(node.getStart()),
        file.getLineAndCharacterOfPosition(bodyStart),
      ],
    });
    if (isInTest(node)) return;
    for (const [key, contract] of Object.entries(note.contracts)) {
      const method = key.replace('static ', '');
      if (!handlers.isRouted(node, method)) continue;
      reading.findings.push(...checkReturnType(node, method, contract));
      if (isFunction(node))
        reading.findings.push(
          ...checkClosureDtos(node, contract, (name) => namesFactory(files, name)),
        );
    }
  };

  for (const node of handlers.classes) {
    const isWanted = handlers.wantedOf(node);
    if (isWanted)
      add(
        node,
        node.members.pos,
        readClassNote(checker, node, isWanted, handlers.responses.has(node)),
      );
    for (const member of node.members) {
      if (
        ast.isMethodDeclaration(member) &&
        ast.isIdentifier(member.name) &&
        !isWanted?.(member.name.text)
      )
        reading.unreadMethods.push(`${node.name?.text}.${member.name.text}`);
    }
  }
  for (const node of [...handlers.functions].filter(isFunction))
    add(node, node.body.getStart(), readFunctionNote(checker, node));
  for (const call of handlers.wrappings)
    if (!isInTest(call) && hidesReturnType(checker, call))
      reading.findings.push(hiddenReturnType(call));
  return reading;
}

/**
 * A test may declare a faulty handler on purpose.
 * @param {Node} node
 */
function isInTest(node) {
  return /(?:^|[\\/])test[\\/]/.test(relative(ROOT, node.getSourceFile().fileName));
}

/**
 * Whether a name is a key in a file that has to do with DTO factories.
 * @param {readonly SourceFile[]} files
 * @param {string} name
 */
function namesFactory(files, name) {
  const key = new RegExp(`[{,]\\s*${name.replaceAll('$', '\\$')}: \\w*Factory\\b`);
  return files.some(({ text }) => /dtoFactories/i.test(text) && key.test(text));
}
