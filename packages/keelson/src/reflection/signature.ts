import {
  parseExpressionAt,
  type ClassBody,
  type Expression,
  type Function as FunctionNode,
  type Pattern,
} from 'acorn';
import { prototypeOf, type Callable, type Class } from './class.js';

export interface SourceParameter {
  /** Undefined for a destructured or rest parameter. */
  readonly name: string | undefined;
  readonly hasDefault: boolean;
  readonly isRest: boolean;
}

const PLAIN_METHOD = /^(?:async )?([\w$]+)\(([\w$,\s]*)\)/;

const parsed = new Map<string, Expression | undefined>();

/** A function's parameters as its source declares them; undefined for a bound or native function. */
export function readSignature(callable: Callable): SourceParameter[] | undefined {
  const found = parseFunction(callable);
  return found && parametersOf(found.node);
}

/** What a function's source has between its last parameter and its body. */
export function readHead(callable: Callable): string | undefined {
  const found = parseFunction(callable);
  return found?.text.slice(found.node.params.at(-1)?.end ?? 0, found.node.body.start);
}

/** `text` is what the node's positions refer to. */
function parseFunction(callable: Callable): { node: FunctionNode; text: string } | undefined {
  const own = Function.prototype.toString.call(callable);
  const source = parse(own) ? own : `{${own}}`;
  const expression = parse(source);
  const [method] = expression?.type === 'ObjectExpression' ? expression.properties : [];
  const node = method?.type === 'Property' ? method.value : expression;
  const isFunction =
    node?.type === 'FunctionExpression' || node?.type === 'ArrowFunctionExpression';
  return isFunction ? { node, text: `(${source})` } : undefined;
}

/** A method's parameters as its class declares them, even if a decorator has since wrapped it. */
export function readMethodSignature(
  type: Class,
  name: string,
  isStatic = false,
): SourceParameter[] | undefined {
  const source = Function.prototype.toString.call(type);
  // Parsing every class slows the start, so the usual cases do without.
  if (!source.includes(name)) return undefined;
  const plain = plainParameters(source, isStatic ? type : prototypeOf(type), name);
  if (plain) return plain;

  for (const member of membersOf(source)) {
    if (member.type !== 'MethodDefinition' || member.computed || member.static !== isStatic)
      continue;
    if (member.key.type === 'Identifier' && member.key.name === name)
      return parametersOf(member.value);
  }
  return undefined;
}

/** Undefined unless the method is still the class's own, and its parameters are only names. */
function plainParameters(
  classSource: string,
  holder: object,
  name: string,
): SourceParameter[] | undefined {
  const method: unknown = Object.getOwnPropertyDescriptor(holder, name)?.value;
  const source = typeof method === 'function' ? Function.prototype.toString.call(method) : '';
  const [, declaredName, names = ''] = PLAIN_METHOD.exec(source) ?? [];
  if (declaredName !== name || !classSource.includes(source)) return undefined;
  return Array.from(names.match(/[\w$]+/g) ?? [], (parameter) => ({
    name: parameter,
    hasDefault: false,
    isRest: false,
  }));
}

function membersOf(source: string): ClassBody['body'] {
  const node = parse(source);
  return node?.type === 'ClassExpression' ? node.body.body : [];
}

function parametersOf(node: FunctionNode): SourceParameter[] {
  return node.params.map((pattern: Pattern) => {
    const target = pattern.type === 'AssignmentPattern' ? pattern.left : pattern;
    return {
      name: target.type === 'Identifier' ? target.name : undefined,
      hasDefault: pattern.type === 'AssignmentPattern',
      isRest: pattern.type === 'RestElement',
    };
  });
}

function parse(source: string): Expression | undefined {
  if (!parsed.has(source)) parsed.set(source, tryParse(source));
  return parsed.get(source);
}

function tryParse(source: string): Expression | undefined {
  try {
    // The text is cut out of its module, so what it refers to around it cannot be checked.
    return parseExpressionAt(`(${source})`, 0, {
      ecmaVersion: 'latest',
      allowImportExportEverywhere: true,
      allowSuperOutsideMethod: true,
      checkPrivateFields: false,
    });
  } catch {
    return undefined;
  }
}
