// A synchronous rendering runs as closures, and an asynchronous one in twig.js, which is the oracle.

import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { newEngine } from './load.js';
import { casesIn, data } from './scene.js';

const { templateOf } = newEngine();

class Thing {
  name = '<thing>';
  add(a: number, b = 1) {
    return a + b;
  }
  getLabel() {
    return this.name;
  }
  isOpen() {
    return false;
  }
}
const scene = () => ({ ...data(), thing: new Thing(), called: () => '<called>', empty: [] });

async function expectSameAsTwig(source: string, options = {}) {
  const outcome = async (render: (template: any) => unknown) => {
    try {
      return String(await render(templateOf(source, options)));
    } catch (error: any) {
      return `ERROR: ${error.message}`;
    }
  };
  const expected = await outcome((template) => template.renderAsync(scene()));
  expect([source, await outcome((template) => template.render(scene()))]).toEqual([
    source,
    expected,
  ]);
  return expected;
}

const words = (text: string) => fc.constantFrom(...text.split(' '));
const shaped = (shapes: string[], ...parts: fc.Arbitrary<string>[]) =>
  fc
    .tuple(fc.constantFrom(...shapes), ...parts)
    .map(([shape, ...values]) => shape.replace(/\$(\d)/g, (_, index) => values[index]));

const { body } = fc.letrec<{ expression: string; body: string }>((tie) => ({
  expression: fc.oneof(
    { maxDepth: 3 },
    words(
      `text zero two nothing missing list empty hash map set item key loop.index loop.last loop.parent.two appName called 1 2.5 '<a>' '' '0' true false null hash.a map.b map.size list.length text.length thing.name thing.label thing.open thing.none nothing.a`,
    ),
    shaped(
      [
        ...'~ + - * == != < >= and or ?? ?: in'.split(' ').map((operator) => `($0 ${operator} $1)`),
        '($0 ? $1 : $2)',
        '($0 ? $1)',
        '(not $0)',
        '($0 is empty)',
        '($0 is not defined)',
        '($0 is same as($1))',
        '($0)|default($1)',
        '($0)|raw',
        '($0)|e',
        '($0)|length',
        '[$0, $1]|join($2)',
        '{ b: $0, a: $1 }|json_encode',
        '{ 2: $0, 1: $1 }|keys|join',
        '{ a: $0, a: $1 }.a',
        '{ two, b: $0 }|merge({ c: $1 })|keys|last',
        '{ b: $0, a: $1 }|first',
        '{ (text): $0 }|length',
        'max($0, $1)',
        'thing.add($0, $1)',
        'thing.add(two) ~ $0',
        'list[two] ~ text[1:two] ~ $0',
        "'a {b}'|t({ b: $0 })",
        'nowhere($0)',
      ],
      tie('expression'),
      tie('expression'),
      tie('expression'),
    ),
  ),
  body: fc.oneof(
    { maxDepth: 3 },
    shaped(
      ['<{{ $0 }}>', ' {{- $0 -}} ', '{% set two = $0 %}', '{% set item = $0 %}'],
      tie('expression'),
    ),
    shaped(
      [
        '$1$2{{ two }}{{ item }}',
        '{% if $0 %}$1{% endif %}$2',
        '{% if zero %}a{% elseif $0 %}$1{% else %}$2{% endif %}',
        '{% if $0 %}$1{% elseif two %}$2{% endif %}',
        '{% for key, item in list %}$1{{ loop.revindex }}{% endfor %}{{ two }}{{ item }}',
        '{% for item in $0 %}$1{% else %}$2{% endfor %}{{ two }}',
        '{% for two in [$0, 7] %}$1{% endfor %}{{ two }}',
        '{% for item in list if $0 %}$1{% endfor %}',
        '{% set text %}$1{% endset %}{{ text }}$2',
        '{% apply upper %}$1{% endapply %}',
        '{% with { two: $0 } %}$1{% endwith %}{{ two }}',
        "{% include 'piece.twig' with { extra: $0 } %}$1",
        "{% import 'macros.twig' as macros %}{{ macros.tag($0) }}$1",
      ],
      tie('expression'),
      tie('body'),
      tie('body'),
    ),
  ),
}));

test.each([true, false])(
  'random templates give what twig.js gives, with autoescape %s',
  async (autoescape) => {
    const outputs: string[] = [];
    await fc.assert(
      fc.asyncProperty(
        body,
        async (source) => void outputs.push(await expectSameAsTwig(source, { autoescape })),
      ),
      { seed: Number(process.env.TWIG_SEED ?? 1), numRuns: Number(process.env.TWIG_COUNT ?? 400) },
    );
    expect(outputs.filter((output) => output.startsWith('ERROR')).length).toBeLessThan(
      outputs.length / 2,
    );
  },
);

test('so do the cases that are checked against Twig itself', async () => {
  for (const [source, expected] of casesIn('as-twig-does.txt'))
    expect((await expectSameAsTwig(source)).replace(/^ERROR: .*/s, 'ERROR')).toBe(expected);
});

test.each([{ strict_variables: true }, { autoescape: 'js' }])(
  '%j keeps its meaning',
  async (options) => {
    expect(await expectSameAsTwig('{{ text }}{{ missing }}', options)).not.toContain('&lt;');
  },
);

test('a promise among the data is refused, and not printed', () => {
  const render = () => templateOf('{{ later }}').render({ later: Promise.resolve('text') });
  expect(render).toThrow(/sync mode/);
});

test("an application's own escape filter, and a tag that it redefines, are used", () => {
  const own = newEngine();
  own.twig.extend(({ logic }) => {
    logic.handler['Twig.logic.type.if'].parse = () => ({ chain: false, output: 'own' });
  });
  expect(own.templateOf('{% if 0 %}a{% endif %}').render({})).toBe('own');
  own.twig.extendFilter('escape', (value: string) => `[${value}]`);
  expect(own.templateOf('{{ 1 }}').render({})).toBe('[1]');
});
