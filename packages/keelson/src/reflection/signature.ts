import {
  parseExpressionAt,
  type ClassBody,
  type Expression,
  type Function as FunctionNode,
  type Pattern,
} from 'acorn';
import type { Callable, Class } from './class.js';

export interface SourceParameter {
  /** Undefined for a destructured or rest parameter. */
  readonly name: string | undefined;
  readonly hasDefault: boolean;
  readonly isRest: boolean;
}

const parsed = new Map<string, Expression | undefined>();

/** A function's parameters as its source declares them; undefined for a bound or native function. */
export function readSignature(callable: Callable): SourceParameter[] | undefined {
  const source = Function.prototype.toString.call(callable);
  const node = parse(source) ?? parse(`{${source}}`);
  const [method] = node?.type === 'ObjectExpression' ? node.properties : [];
  const declaration = method?.type === 'Property' ? method.value : node;
  const isFunction =
    declaration?.type === 'FunctionExpression' || declaration?.type === 'ArrowFunctionExpression';
  return isFunction ? parametersOf(declaration) : undefined;
}

/** A method's parameters as its class declares them, even if a decorator has since wrapped it. */
export function readMethodSignature(
  type: Class,
  name: string,
  isStatic = false,
): SourceParameter[] | undefined {
  for (const member of membersOf(type)) {
    if (member.type !== 'MethodDefinition' || member.computed || member.static !== isStatic)
      continue;
    if (member.key.type === 'Identifier' && member.key.name === name)
      return parametersOf(member.value);
  }
  return undefined;
}

function membersOf(type: Class): ClassBody['body'] {
  const node = parse(Function.prototype.toString.call(type));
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
