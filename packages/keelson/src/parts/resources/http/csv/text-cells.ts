// An apostrophe before a text keeps a spreadsheet from running it, and an import from tidying it.

import { tidyText } from '../../../forms/http/tidy.js';

const FORMULA = /^\s*[=+\-@＝＋－＠]|^[\t\r]/;
const NEGATIVE_NUMBER = /^-\d+(?:\.\d+)?$/;
/** What Excel makes of a long number, such as an EAN. Its last digits are lost. */
export const SHORTENED_NUMBER = /^\d[.,]\d+E\+\d\d$/;

export function writeText(text: string): string {
  return needsMark(text) ? `'${text}` : text;
}

/** The text that an export has marked, exactly. Undefined for any other cell. */
export function readMarkedText(cell: string): string | undefined {
  return cell.startsWith("'") && needsMark(cell.slice(1)) ? cell.slice(1) : undefined;
}

function needsMark(text: string): boolean {
  // A text with apostrophes of its own gets one more, so that an import takes off only that.
  const bare = text.replace(/^'+/, '');
  return (
    (FORMULA.test(bare) && !NEGATIVE_NUMBER.test(bare)) ||
    SHORTENED_NUMBER.test(bare) ||
    tidyText(bare) !== bare
  );
}
