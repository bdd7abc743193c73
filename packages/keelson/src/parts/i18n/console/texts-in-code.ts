import { STATUS_CODES } from 'node:http';
import type { AnyNode } from 'acorn';
import { descendantsOf, nameOf, type CompiledModule } from './compiled-module.js';

/** Functions whose first argument is a key as it stands. */
const TRANSLATING = ['t', 'phrase'];
const MESSAGE_PROPERTIES = ['message', 'defaultMessage'];

export interface FoundText {
  readonly text: string;
  /** It reaches the translation with its values in it, and so its key may name them in any way. */
  readonly isMessage: boolean;
}

/** The names of these classes and of all that extend them. */
export function withSubclasses(
  names: Iterable<string>,
  modules: readonly CompiledModule[],
): Set<string> {
  const all = new Set(names);
  const classes = modules.flatMap(({ nodes }) => nodes.filter(isClass));
  for (const name of all)
    for (const { id, superClass } of classes)
      if (id && nameOf(superClass) === name) all.add(id.name);
  return all;
}

/** What a module translates, and the messages of its validators and of the errors that clients get. */
export function textsInCode(module: CompiledModule, errors: ReadonlySet<string>): FoundText[] {
  const keys: string[] = [];
  const messages: string[] = [];
  const addArguments = (given: readonly AnyNode[]): void => {
    keys.push(...given.slice(0, 1).flatMap(titleOf));
    if (given.some((each) => each.type === 'CallExpression' && nameOf(each.callee) === 'phrase'))
      return;
    const texts = given.map((each) => module.textsOf(each));
    for (const [index, own] of texts.entries())
      messages.push(
        ...own.filter(isSentence).map((text) => aboutField(text, texts[index - 1]?.[0])),
      );
  };

  const returned = new Set(module.nodes.flatMap(returnedData));
  for (const node of module.nodes) {
    if (node.type === 'CallExpression' && TRANSLATING.includes(nameOf(node.callee) ?? ''))
      keys.push(...module.textsOf(node.arguments[0]));
    else if ('callee' in node && errors.has(nameOf(node.callee) ?? ''))
      addArguments(node.arguments);
    else if (isClass(node) && errors.has(node.id?.name ?? ''))
      for (const inner of descendantsOf(node)) {
        if (inner.type === 'CallExpression' && inner.callee.type === 'Super')
          addArguments(inner.arguments);
        messages.push(...module.textsOf(valueOf(inner, 'message')));
      }
    else if (node.type === 'Property' || node.type === 'MethodDefinition') {
      const name = nameOf(node.key) ?? '';
      if (MESSAGE_PROPERTIES.includes(name) && !returned.has(node))
        messages.push(...module.textsOf(node.value).filter(isSentence));
      if (name === 'refusal') keys.push(...module.textsOf(node.value));
    }

    const byField = valueOf(node, 'messages');
    for (const inner of byField?.type === 'ObjectExpression' ? descendantsOf(byField) : [])
      if (inner.type === 'Property') messages.push(...module.textsOf(inner.value));
  }
  return [
    ...keys.map((text) => ({ text, isMessage: false })),
    ...[...messages, ...rulesIn(module)].map((text) => ({ text, isMessage: true })),
  ];
}

/** Wherever a text with `$property` stands, it is a validator's. */
export function rulesIn(module: CompiledModule): string[] {
  const texts: string[] = [];
  let end = 0;
  for (const node of module.nodes) {
    const isText =
      node.type === 'Literal' ||
      node.type === 'TemplateLiteral' ||
      (node.type === 'BinaryExpression' && node.operator === '+');
    if (!isText || node.start < end) continue;
    end = node.end;
    texts.push(
      ...module
        .textsOf(node)
        .filter((text) => /\$property(?:'s)? \p{L}|\p{L} \$property/u.test(text)),
    );
  }
  return texts;
}

/** A handler's `return { message: 'Done' }` is data, which is never translated. An error has a field or a code too. */
function returnedData(node: AnyNode): AnyNode[] {
  if (node.type !== 'ReturnStatement' || node.argument?.type !== 'ObjectExpression') return [];
  const { properties } = node.argument;
  const isError = properties.some(
    (each) => 'key' in each && /^(?:field|code)$/.test(nameOf(each.key) ?? ''),
  );
  return isError ? [] : properties;
}

/** The value of a class's field, which the compiler may have turned into an assignment. */
function valueOf(node: AnyNode, field: string): AnyNode | null | undefined {
  if (node.type === 'PropertyDefinition' && nameOf(node.key) === field) return node.value;
  const isField = node.type === 'AssignmentExpression' && node.left.type === 'MemberExpression';
  return isField && nameOf(node.left) === field ? node.right : undefined;
}

/** An error's page and its JSON have its status's title. */
function titleOf(node: AnyNode): string[] {
  return node.type === 'Literal' && typeof node.value === 'number'
    ? [STATUS_CODES[node.value] ?? []].flat()
    : [];
}

/** A message that begins with its field's name gets the form's label there. */
function aboutField(text: string, field: string | undefined): string {
  return field && text.startsWith(`${field} `) ? `$property${text.slice(field.length)}` : text;
}

/** As opposed to a code or a field's name. */
function isSentence(text: string): boolean {
  return /\s|^\p{Lu}\p{Ll}/u.test(text);
}

function isClass(
  node: AnyNode,
): node is Extract<AnyNode, { type: 'ClassDeclaration' | 'ClassExpression' }> {
  return node.type === 'ClassDeclaration' || node.type === 'ClassExpression';
}
