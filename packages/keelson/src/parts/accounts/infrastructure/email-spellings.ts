import { domainToASCII, domainToUnicode } from 'node:url';

/**
 * The ways to write one address, the readable one first. A browser's email field sends
 * `eva@müller.de` as `eva@xn--mller-kva.de`, and a program sends it as it was typed.
 */
export function spellingsOf(email: string): [string, ...string[]] {
  const at = email.lastIndexOf('@') + 1;
  const [name, domain] = [email.slice(0, at), email.slice(at)];
  const [unicode, ascii] = [domainToUnicode(domain), domainToASCII(domain)];
  const hasTwo = unicode !== ascii && [unicode, ascii].includes(domain);
  return hasTwo ? [name + unicode, name + ascii] : [email];
}
