import assert from 'node:assert/strict';

/**
 * @typedef {object} Case
 * @property {string} name
 * @property {string} path
 * @property {object} [body]
 * @property {number} [connections] 32 by default.
 * @property {Record<string, string>} [headers]
 * @property {Record<string, string>} [env]
 * @property {(response: Response) => Promise<void>} [check] In place of the check for a greeting or an order.
 */

export const ORDER = { name: 'Rope', email: 'orders@example.com', quantity: 3, isGift: false };

/** @type {Case[]} */
export const CASES = [
  { name: 'GET', path: '/greet/world' },
  { name: 'POST', path: '/orders', body: ORDER },
  { name: '1,000 routes', path: '/r999/world', env: { ROUTES: '1000' } },
];

/**
 * Throws unless the server gives the answers that every contestant has to give.
 * @param {string} url
 * @param {Case} benchCase
 */
export async function checkAnswers(url, { path, body, headers, check }) {
  if (check) return check(await fetch(url + path, { headers }));
  /** @param {object} [json] */
  const ask = async (json) => {
    const response = await fetch(
      url + path,
      json && {
        method: 'POST',
        headers: { 'content-type': 'application/json' },
        body: JSON.stringify(json),
      },
    );
    return { status: response.status, json: await response.json() };
  };
  if (!body)
    return assert.deepEqual(await ask(), { status: 200, json: { message: 'Hello, world' } });

  assert.deepEqual(await ask({ ...body, admin: true }), { status: 201, json: body });
  for (const wrong of [
    { name: '' },
    { name: 'x'.repeat(101) },
    { email: 'none' },
    { quantity: 0 },
    { quantity: 1.5 },
    { isGift: 'maybe' },
  ]) {
    assert.ok(
      [400, 422].includes((await ask({ ...body, ...wrong })).status),
      `${JSON.stringify(wrong)} was accepted`,
    );
  }
}
