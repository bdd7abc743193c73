import type { Engine, Token } from './engine.js';

const TYPE = 'Twig.expression.type.';

/** Makes `{ count }` mean `{ count: count }`. twig.js drops such an entry. */
export function correctHashShorthand({ expression }: Engine): void {
  const { tokenize } = expression;
  expression.tokenize = (source) => {
    const brackets: string[] = [];
    return tokenize(source).flatMap((token, index, tokens): Token[] => {
      if (/^[([{]$/.test(token.value as string)) brackets.push(token.value as string);
      if (/^[)\]}]$/.test(token.value as string)) brackets.pop();
      const isWholeEntry =
        token.type === `${TYPE}variable` &&
        brackets.at(-1) === '{' &&
        [`${TYPE}object.start`, `${TYPE}comma`].includes(tokens[index - 1]?.type ?? '') &&
        [`${TYPE}object.end`, `${TYPE}comma`].includes(tokens[index + 1]?.type ?? '');
      const colon = { type: `${TYPE}operator.binary`, value: ':', match: [':'] };
      return isWholeEntry ? [{ ...token }, colon, token] : [token];
    });
  };
}
