import { XMLParser, XMLValidator } from 'fast-xml-parser';
import { isMap } from '../written-value.js';
import { syntaxError } from './syntax-error.js';

const parser = new XMLParser({
  ignoreAttributes: (name) => /^(?:xmlns|xsi:)/.test(name),
  attributeNamePrefix: '',
  ignoreDeclaration: true,
  ignorePiTags: true,
  parseTagValue: false,
  // This is the switch for numeric references such as &#233; too.
  htmlEntities: true,
});

/** The root element is dropped; attributes are keys, and repeated elements a list. */
export function parse(text: string): unknown {
  if (text.replace(/<!--.*?-->|<\?.*?\?>/gs, '').trim() === '') return {};

  const verdict = XMLValidator.validate(text.replace(/^\s+(<\?xml.*?\?>)/s, '$1'));
  if (verdict !== true) {
    const { code, line, msg } = verdict.err;
    const aboutTags = /^(?:Expected closing tag|Unclosed tag|Closing tag)/.test(msg);
    throw syntaxError(line, `not valid XML (${aboutTags ? msg.replace(/\.$/, '') : code})`);
  }

  const document: unknown = parser.parse(text);
  const roots = isMap(document) ? Object.values(document) : [];
  if (roots.length !== 1) throw new Error('the file must have exactly one root element.');
  return roots[0] === '' ? {} : roots[0];
}
