import { expect, test } from '@jest/globals';
import { sql } from 'kysely';
import { PruneAuditCommand } from 'keelson/audit';
import { card, startAudited } from './start-audited.js';

async function startPruning() {
  const started = await startAudited();
  const prune = async (age: string, options: object = { yes: true }) => {
    let printed = '';
    const print = (line: string) => void (printed += line);
    await started.app.container
      .get(PruneAuditCommand)
      .run({ args: age.split(' '), options: { ...options }, print });
    return printed;
  };
  return { ...started, prune };
}

test('it deletes what is older than the age, in several batches, and records that', async () => {
  const { cards, clock, database, prune, entriesOf } = await startPruning();
  await database.changeSchema((db) =>
    sql`with recursive numbers(n) as (select 1 union all select n + 1 from numbers where n < 4000)
      insert into keelson_audit_entries (at, action, subject, subject_id, changes)
      select '2027-03-31T11:59:59.999Z', 'added', 'cards', '0', '{}' from numbers`.execute(db),
  );
  await cards.add(card());
  clock.advance(90 * 24 * 60);

  const those = '4000 entries from before 2027-03-31T12:00:00.000Z';
  expect(await prune('90d', { 'dry-run': true })).toBe(`This would delete ${those}.`);
  await expect(prune('90d', {})).rejects.toThrow(`This deletes ${those}, for good. Add --yes`);
  expect(await prune('90d')).toBe(`Deleted ${those}.`);
  expect(await prune('90d')).toMatch(/^Deleted 0 /);
  expect([await entriesOf(), await entriesOf('audit_trail')]).toMatchObject([
    [{ subjectName: 'A' }],
    [{ action: 'pruned', changes: { before: { to: new Date('2027-03-31T12:00:00Z') } } }],
  ]);
});

test('an age has a unit, and months go by the calendar', async () => {
  const { prune } = await startPruning();
  const days = {
    '30 days': '2027-03-01',
    '2W': '2027-03-17',
    '1mo': '2027-02-28',
    '2y': '2025-03-31',
    '9999y': '1970-01-01',
  };
  for (const [age, day] of Object.entries(days))
    expect(await prune(age)).toContain(`before ${day}`);
  for (const age of ['90', '6m', '0d', '1.5y', '2027-01-01'])
    await expect(prune(age)).rejects.toThrow(`"${age}" is no age.`);
});
