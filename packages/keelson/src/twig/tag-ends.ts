import type { Delimiters, Engine } from './engine.js';

const CLOSINGS: Record<string, string> = { '{{': '}}', '{%': '%}' };
/** A string, or any one character. */
const PIECE = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|./gsy;

/** twig.js ends a tag at the first `}}`, also where that closes two hashes. */
export function correctTagEnds({ token }: Engine): void {
  const { findStart, findEnd, definitions } = token;
  const isCode = ({ type }: Delimiters): boolean => /^(?:output|logic)/.test(type);

  token.findStart = (source) => {
    const found = findStart(source);
    if (found.position === null || !found.def || !isCode(found.def)) return found;
    const code = source.slice(found.position);
    const open = code.slice(0, code[2] === '-' ? 3 : 2);
    const closing = CLOSINGS[open.slice(0, 2)]!;
    const end = open.length + closingIn(code.slice(open.length), closing);
    const close = end > open.length && code[end - 1] === '-' ? `-${closing}` : closing;
    return {
      ...found,
      def: definitions.find((each) => each.open === open && each.close === close),
    };
  };

  token.findEnd = (source, delimiters, start) => {
    if (!isCode(delimiters)) return findEnd(source, delimiters, start);
    const { close } = delimiters;
    return closingIn(source, close.slice(-2)) - (close.length - 2);
  };
}

function closingIn(code: string, closing: string): number {
  let depth = 0;
  for (const { 0: piece, index } of code.matchAll(PIECE)) {
    if (depth <= 0 && code.startsWith(closing, index)) return index;
    depth += Number(piece === '{') - Number(piece === '}');
  }
  throw new Error(`No "${closing}" ends the tag that begins with "${code.trim().slice(0, 40)}".`);
}
