import { parse, type AnyNode } from 'acorn';

/** A compiled file, for finding the texts in it. */
export class CompiledModule {
  readonly nodes: readonly AnyNode[];

  constructor(source: string) {
    this.nodes = descendantsOf(parse(source, { ecmaVersion: 'latest', sourceType: 'module' }));
  }

  /** The texts that an expression may give. A value in one becomes a placeholder that is named after it. */
  textsOf(node: AnyNode | null | undefined, depth = 0): string[] {
    if (!node || depth > 8) return [];
    const of = (...inner: (AnyNode | null | undefined)[]): string[] =>
      inner.flatMap((each) => this.textsOf(each, depth + 1));
    switch (node.type) {
      case 'Literal':
        return typeof node.value === 'string' ? [node.value] : [];
      case 'TemplateLiteral':
      case 'BinaryExpression':
        return joined(piecesOf(node));
      case 'ConditionalExpression':
        return of(node.consequent, node.alternate);
      case 'LogicalExpression':
        return of(node.left, node.right);
      case 'Identifier':
        return of(this.#declarationOf(node.name));
      case 'CallExpression':
        return node.callee.type === 'Identifier' ? of(node.callee) : [];
      case 'ArrowFunctionExpression':
      case 'FunctionExpression':
      case 'FunctionDeclaration':
        return node.body.type === 'BlockStatement'
          ? of(
              ...descendantsOf(node.body).map((each) =>
                each.type === 'ReturnStatement' ? each.argument : null,
              ),
            )
          : of(node.body);
      default:
        return [];
    }
  }

  /** Only a name that is declared once in the file can be followed without knowing its scope. */
  #declarationOf(name: string): AnyNode | null | undefined {
    const found = this.nodes.flatMap((node): (AnyNode | null | undefined)[] => {
      if (node.type === 'VariableDeclarator' && nameOf(node.id) === name) return [node.init];
      if (node.type === 'FunctionDeclaration' && node.id?.name === name) return [node];
      return 'params' in node && node.params.some((each) => nameOf(each) === name) ? [null] : [];
    });
    return found.length === 1 ? found[0] : undefined;
  }
}

export function descendantsOf(root: AnyNode): AnyNode[] {
  const nodes = [root];
  for (const node of nodes)
    for (const child of Object.values(node).flat() as (Partial<AnyNode> | null)[])
      if (typeof child?.type === 'string') nodes.push(child as AnyNode);
  return nodes.sort((a, b) => a.start - b.start);
}

/** `id` for both `id` and `order.id`. */
export function nameOf(node: AnyNode | null | undefined): string | undefined {
  if (node?.type === 'Identifier' || node?.type === 'PrivateIdentifier') return node.name;
  return node?.type === 'MemberExpression' ? nameOf(node.property) : undefined;
}

function piecesOf(node: AnyNode): (string | AnyNode)[] {
  if (node.type === 'Literal' && typeof node.value === 'string') return [node.value];
  if (node.type === 'BinaryExpression' && node.operator === '+')
    return [node.left, node.right].flatMap(piecesOf);
  if (node.type === 'TemplateLiteral')
    return node.quasis.flatMap(({ value }, index) => [
      value.cooked ?? '',
      ...node.expressions.slice(index, index + 1),
    ]);
  // class-validator puts "each value in " before a rule's message, which is translated by itself.
  return nameOf(node) === 'eachPrefix' ? [] : [node];
}

function joined(pieces: (string | AnyNode)[]): string[] {
  if (!pieces.some((piece) => typeof piece === 'string')) return [];
  const taken = new Set(['property']);
  const written = pieces.map((piece) => {
    if (typeof piece === 'string') return piece;
    const own = nameOf(piece)?.replace(/\W/g, '') || 'text';
    let name = own;
    for (let number = 2; taken.has(name); number++) name = `${own}${number}`;
    taken.add(name);
    return `{${name}}`;
  });
  return [written.join('')];
}
