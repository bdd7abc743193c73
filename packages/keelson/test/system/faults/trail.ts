import type { Engine } from './engines.js';

/** The number of entries of each request, and how their replay differs from the records, if it does. */
export async function readTrail(engine: Engine) {
  const entries = await engine.read(
    "select * from keelson_audit_entries where subject = 'records' order by id",
  );
  const [counts, replayed] = [new Map<string, number>(), new Map<string, string>()];
  let flaw: string | undefined;
  for (const { request_id: request, subject_id: id, changes } of entries) {
    counts.set(request, (counts.get(request) ?? 0) + 1);
    const { from, to } = JSON.parse(changes).writer;
    if (from !== (replayed.get(id) ?? null)) flaw = 'an entry does not follow from the one before';
    if (to === null) replayed.delete(id);
    else replayed.set(id, to);
  }

  const records = await engine.read('select id, writer from records');
  if (
    records.length !== replayed.size ||
    records.some(({ id, writer }) => replayed.get(String(id)) !== writer)
  )
    flaw = 'the entries do not give the records';
  return { counts, flaw };
}
