// The build leaves what it has read as a comment inside the compiled class or function. So a note
// is found without a name or an export, and cannot outlive the code that it describes.

import { lineage, type Callable, type Class } from './class.js';
import type { Contract, DataType, DeclaredField, TypeNote } from './contract.js';
import { readHead } from './signature.js';

const OPENING = '/*keelson:types ';

const notes = new WeakMap<object, TypeNote | undefined>();

/** The note on a class itself, which stands before its closing brace. */
export function noteOnClass(type: Class): TypeNote | undefined {
  if (!notes.has(type)) {
    const source = Function.prototype.toString.call(type);
    notes.set(type, source.endsWith('*/}') ? lastNoteIn(source) : undefined);
  }
  return notes.get(type);
}

/** A function's note stands before its body. */
export function contractOfFunction(callable: Callable): Contract | undefined {
  if (!notes.has(callable)) notes.set(callable, lastNoteIn(readHead(callable) ?? ''));
  return notes.get(callable)?.contracts[''];
}

/** A class's note covers the methods that it inherits too, with its own type arguments. */
export function contractOfMethod(
  type: Class,
  method: string,
  isStatic: boolean,
): Contract | undefined {
  const key = isStatic ? `static ${method}` : method;
  for (const level of lineage(type)) {
    const contracts = noteOnClass(level)?.contracts ?? {};
    if (Object.hasOwn(contracts, key)) return contracts[key];
    if (Object.hasOwn(isStatic ? level : (level.prototype as object), method)) break;
  }
  return undefined;
}

/** The fields of a class that `@Describe` names as its `response`, as the build has read them. */
export function declaredTypeOf(type: Class): DataType | undefined {
  return noteOnClass(type)?.instance;
}

export function declaredField(type: Class, property: string): DeclaredField | undefined {
  return lineage(type)
    .map((level) => noteOnClass(level)?.fields ?? {})
    .find((fields) => Object.hasOwn(fields, property))?.[property];
}

/** Types may form cycles, so a note lists them once and refers to them as `{ "@": position }`. */
function lastNoteIn(source: string): TypeNote | undefined {
  const start = source.lastIndexOf(OPENING);
  if (start === -1) return undefined;
  const shared: object[] = [];
  const { note, types } = JSON.parse(
    source.slice(start + OPENING.length, source.indexOf('*/', start)),
    (_, value: { '@'?: number } | null) =>
      value?.['@'] === undefined ? value : (shared[value['@']] ??= {}),
  ) as { note: TypeNote; types: object[] };
  shared.forEach((type, position) => Object.assign(type, types[position]));
  return note;
}
