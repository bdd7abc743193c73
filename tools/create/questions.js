import { isCancel, multiselect, text } from '@clack/prompts';
import { Refusal } from '../project/command-line.js';
import { PARTS } from '../remove/parts.js';

export async function askForFolder() {
  return answered(
    await text({ message: 'Which folder?', placeholder: 'my-app', defaultValue: 'my-app' }),
  );
}

/** Gives the parts that were unticked. */
export async function askForParts() {
  const names = Object.keys(PARTS);
  const options = names.map((value) => ({ value, hint: PARTS[value]?.summary }));
  const kept = answered(
    await multiselect({
      message: 'Which parts? Any can be removed later.',
      options,
      initialValues: names,
      required: false,
    }),
  );
  return names.filter((name) => !kept.includes(name));
}

/**
 * @template T
 * @param {T} answer
 */
function answered(answer) {
  if (isCancel(answer)) throw new Refusal('Nothing was made.');
  return /** @type {Exclude<T, symbol>} */ (answer);
}
