import { expect, test } from '@jest/globals';
import { load } from './load.js';

const ITEMS = "{{ '{count, plural, one {# item} other {# items}}'|t({ count }) }}";

test.each([
  ["{{ 'Sign in'|t }}", {}, 'Sign in'],
  [ITEMS, { count: 1 }, '1 item'],
  [ITEMS, { count: 0 }, '0 items'],
  [ITEMS, { count: 1200 }, '1,200 items'],
  ["{{ 'Delete {name}?'|t({ name }) }}", { name: '<b>{x}</b>' }, 'Delete &lt;b&gt;{x}&lt;/b&gt;?'],
  ["{{ '({a}, {b}, {c})'|t({ a: 0, b: null, c: false }) }}", {}, '(0, , false)'],
  [`{{ "l'{x} isn't '{x}'"|t({ x: 'eau' }) }}`, {}, 'l&#039;eau isn&#039;t &#039;eau&#039;'],
  [`{{ "'{' {x}"|t({ x: 1 }) }}`, {}, '{ 1'],
  ["{{ 'At {x}'|t({ x }) }}", { x: new Date('2027-03-01T09:30Z') }, 'At 2027-03-01 09:30 UTC'],
  ["{{ 'a <b> {x}'|t({ x: 1 }) }}", {}, 'a &lt;b&gt; 1'],
  [
    "{% set who %}<b>{{ name }}</b>{% endset %}{{ '{who} & {name}'|t({ who, name }) }}",
    { name: '<i>' },
    '<b>&lt;i&gt;</b> &amp; &lt;i&gt;',
  ],
])('%s with %j gives %s', (source, data, expected) => {
  expect(load(source)(data)).toBe(expected);
});

test.each([
  ["{{ 'Delete {name}?'|t }}", '"name" was not provided'],
  ["{{ 'Delete {name?'|t({ name: 1 }) }}", 'cannot read the placeholders of "Delete {name?"'],
  ["{{ 'Delete {name}?'|t('Rope') }}", 'takes a hash'],
  ["{{ 'Hi %name%'|t({ '%name%': 1 }) }}", 'written {name}'],
  ["{{ 'one|%count% apples'|t({ count: 3 }) }}", 'written {name}'],
  ["{{ 'Hi'|t({}, 'messages', 'fr') }}", 'no domains'],
  ["{{ 'Hi'|trans }}", 'with the filter t'],
  ['{{ 1|format_currency }}', 'needs a code'],
])('%s is refused', (source, reason) => {
  expect(() => load(source)()).toThrow(reason);
});
