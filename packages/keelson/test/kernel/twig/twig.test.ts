import { expect, test } from '@jest/globals';
import { load } from './load.js';
import { casesIn, data } from './scene.js';

function outcomeOf(work: () => unknown) {
  try {
    return work();
  } catch (error: any) {
    return `ERROR: ${error.message}`;
  }
}

test.each(casesIn('as-twig-does.txt'))('%s gives %j, each time', (source, expected) => {
  const given = data();
  const outputs = outcomeOf(() => {
    const render = load(source);
    return [render(), render({ ...given })];
  });
  expect(typeof outputs === 'string' ? ['ERROR', 'ERROR'] : outputs).toEqual([expected, expected]);
  expect(given).toEqual(data());
});

test.each(casesIn('refused.txt'))('%s is refused: %s', (source, reason) => {
  expect(outcomeOf(() => load(source)())).toMatch(new RegExp(`^ERROR: .*${reason}`));
});

test.each([
  ['{{ text[from:2] }}', { text: 'abcd', from: 0 }, { text: 'abcd', from: 2 }, ['ab', 'cd']],
  ['{{ {(key): 1}|keys|first }}', { key: 'a' }, { key: 'b' }, ['a', 'b']],
  [
    '{% extends frame %}{% block a %}x{% endblock %}',
    { frame: 'frame.twig' },
    { frame: 'other.twig' },
    ['<x|B>', '(x)'],
  ],
])('%s keeps nothing of one rendering for the next', (source, first, second, expected) => {
  const render = load(source);
  expect([render(first), render(second)]).toEqual(expected);
});

test.each([
  ['replace({ NAME: text })|trim', '<p>&lt;i&gt; %c</p>'],
  ['format(60)', '&lt;p&gt;NAME &lt;&lt;/p&gt;'],
  ['json_encode|lower', '&quot;&lt;p&gt;name %c&lt;/p&gt;&quot;'],
])("under apply %s, users' text stays text", (filters, expected) => {
  const render = load(`{% apply ${filters} %}<p>NAME {{ word }}</p>{% endapply %}`);
  expect(render({ text: '<i>', word: '%c' })).toBe(expected);
});

test('a comment takes its line break along, as in Twig', () => {
  expect(load('{# a #}\none\n{# b #}\r\n\ntwo')()).toBe('one\n\ntwo');
});

test('decimal text keeps every digit, and JSON follows toJSON', () => {
  expect(load('{{ price|number_format(2) }}')({ price: '12345678901234567.89' })).toBe(
    '12,345,678,901,234,567.89',
  );
  const user = { passwordHash: 'secret', toJSON: () => ({ id: 1 }) };
  expect(load('{{ user|json_encode|raw }}')({ user })).toBe('{"id":1}');
});

test('random stays within its ends, and reaches both', () => {
  const render = load('{{ random(5, 6) }}');
  expect(new Set(Array.from({ length: 100 }, () => render()))).toEqual(new Set(['5', '6']));
});
