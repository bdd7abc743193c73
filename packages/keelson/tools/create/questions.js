import { isCancel, multiselect, text } from '@clack/prompts';
import { DEFAULT_PARTS, withDependents } from '../parts/choose-parts.js';
import { PARTS } from '../parts/parts.js';
import { Refusal } from '../project/command-line.js';

export async function askForFolder() {
  return answered(
    await text({ message: 'Which folder?', placeholder: 'my-app', defaultValue: 'my-app' }),
  );
}

/** Gives the answer as `--with` and `--without` would. */
export async function askForParts() {
  const ticked = answered(
    await multiselect({
      message: 'Which parts? Any can be added or removed later.',
      options: Object.entries(PARTS).map(([value, { summary }]) => ({ value, hint: summary })),
      initialValues: DEFAULT_PARTS,
      required: false,
    }),
  );
  const without = DEFAULT_PARTS.filter((name) => !ticked.includes(name));
  return { added: ticked.filter((name) => !withDependents(without).includes(name)), without };
}

/**
 * @template T
 * @param {T} answer
 */
function answered(answer) {
  if (isCancel(answer)) throw new Refusal('Nothing was made.');
  return /** @type {Exclude<T, symbol>} */ (answer);
}
