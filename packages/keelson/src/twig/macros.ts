import type { State } from './engine.js';

const sets = new WeakSet<object>();

/** A template's macros, as `_self` and `import` give them. */
export function macrosOf({ macros }: State): State['macros'] {
  sets.add(macros);
  return macros;
}

/** twig.js prints nothing for a misspelt macro, so a form would lose a field unnoticed. */
export function checkMacroExists(holder: unknown, name: string): void {
  if (typeof holder === 'object' && holder !== null && sets.has(holder) && !(name in holder))
    throw new Error(
      `There is no macro "${name}". Those defined so far are: ${Object.keys(holder).join(', ') || 'none'}.`,
    );
}
