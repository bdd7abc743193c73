import { isIPv6 } from 'node:net';
import type { Request } from '../../../index.js';

/**
 * The address that attempts are counted by. Express believes X-Forwarded-For only as far as
 * `http.trustProxy` says. An IPv6 client has a whole /64 to choose from, so that counts as one.
 */
export function clientAddress({ ip = '' }: Pick<Request, 'ip'>): string {
  // Some proxies append the client's port, which changes with every connection.
  const address = ip
    .replace(/^(?:::ffff:)?([\d.]+\.\d+)(?::\d+)?$/i, '$1')
    .replace(/^\[(.+)\](?::\d+)?$/, '$1');
  if (!isIPv6(address)) return address;
  const [head = [], tail = []] = address.split('::').map((half) => half.split(':').filter(Boolean));
  const groups = [...head, ...Array<string>(8 - head.length - tail.length).fill('0'), ...tail];
  return `${groups
    .slice(0, 4)
    .map((group) => parseInt(group, 16).toString(16))
    .join(':')}::/64`;
}
