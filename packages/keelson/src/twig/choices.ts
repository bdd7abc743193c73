import { entry, type Engine, type Later, type Token } from './engine.js';
import { isTrue } from './values.js';

type Side = () => Later<unknown>;

/** What each operator gives for its first operand. It runs a later one only to use it. */
export const CHOICES: Record<string, (first: unknown, second: Side, third?: Side) => unknown> = {
  '?': (condition, then, otherwise) => (isTrue(condition) ? then() : (otherwise?.() ?? '')),
  '?:': (value, fallback) => (isTrue(value) ? value : fallback()),
  '??': (value, fallback) => value ?? fallback(),
  and: (left, right) => isTrue(left) && right().then(isTrue),
  or: (left, right) => isTrue(left) || right().then(isTrue),
};

/** For each of those operators, the last token of every operand but its last. */
const operandEnds = new WeakMap<Token, (Token | undefined)[]>();

/**
 * twig.js compiles to postfix order and runs every operand, so `count ? sum / count : 0` would
 * divide by zero. Here the later operands move into their operator's token.
 */
export function correctChoices({ expression, Promise: Later }: Engine): void {
  const { compile } = expression;
  expression.compile = (source) => Object.assign(source, { stack: fold(compile(source).stack) });

  const binary = entry(expression.handler, 'Twig.expression.type.operator.binary');
  const former = { ...binary };
  binary.compile = (token, stack, output) => {
    if (token.value === ':') endThen(stack, output);
    former.compile(token, stack, output);
    if (String(token.value) in CHOICES) operandEnds.set(token, [output.at(-1)]);
  };
  binary.parse = function (token, stack, context) {
    const choose = CHOICES[String(token.value)];
    if (!choose) return former.parse.call(this, token, stack, context);
    const sides = (token.sides as Token[][]).map(
      (side) => () => expression.parseAsync.call(this, side, context),
    ) as [Side, Side?];
    return Later.resolve(choose(stack.pop(), ...sides)).then((value) => stack.push(value));
  };
}

/** At a colon that belongs to a `?`, puts out the operators of the branch before it. */
function endThen(stack: Token[], output: Token[]): void {
  const position = stack.findLastIndex(
    (token) => awaitsElse(token) || token.type.endsWith('.start'),
  );
  const question = stack[position];
  if (!question || !awaitsElse(question)) return;
  output.push(...stack.splice(position + 1).reverse());
  operandEnds.get(question)?.push(output.at(-1));
}

function awaitsElse(token: Token): boolean {
  return token.value === '?' && operandEnds.get(token)?.length === 1;
}

function fold(tokens: Token[]): Token[] {
  const folded: Token[] = [];
  for (const token of tokens) {
    // What stood in parentheses. A slice keeps its two ends there, as text.
    if (Array.isArray(token.params) && !token.type.endsWith('.slice'))
      token.params = fold(token.params as Token[]);
    const sides = operandEnds
      .get(token)
      ?.toReversed()
      .map((end) => folded.splice(folded.lastIndexOf(end as Token) + 1));
    if (sides) token.sides = sides.toReversed();
    folded.push(token);
  }
  return folded;
}
