/** Intl still lists these cities under their former names. */
const RENAMED: Record<string, string> = {
  'Africa/Asmera': 'Africa/Asmara',
  'America/Godthab': 'America/Nuuk',
  'Asia/Calcutta': 'Asia/Kolkata',
  'Asia/Katmandu': 'Asia/Kathmandu',
  'Asia/Rangoon': 'Asia/Yangon',
  'Asia/Saigon': 'Asia/Ho_Chi_Minh',
  'Atlantic/Faeroe': 'Atlantic/Faroe',
  'Europe/Kiev': 'Europe/Kyiv',
};

let listed: Set<string> | undefined;

export function timeZoneNames(): ReadonlySet<string> {
  if (listed) return listed;
  const names = Intl.supportedValuesOf('timeZone').map((name) => RENAMED[name] ?? name);
  return (listed = new Set(['UTC', ...names.sort()]));
}

/** Takes any spelling of an IANA name. An offset is no zone, since it knows no daylight saving. */
export function findTimeZone(typed: string): string | undefined {
  const timeZone = typed.trim().replaceAll(' ', '_');
  if (timeZone === 'UTC' || timeZoneNames().has(timeZone)) return timeZone;
  if (!/^[a-z][\w/+-]{1,60}$/i.test(timeZone)) return undefined;
  try {
    const name = new Intl.DateTimeFormat('en', { timeZone }).resolvedOptions().timeZone;
    return RENAMED[name] ?? name;
  } catch {
    return undefined;
  }
}
