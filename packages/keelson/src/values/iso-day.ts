/** A time's day in UTC, as YYYY-MM-DD. `toISOString` takes several times as long, and lists show many days. */
export function isoDay(date: Date): string {
  const year = date.getUTCFullYear();
  if (!(year >= 1000 && year <= 9999)) return date.toISOString().split('T')[0]!;
  const [month, day] = [date.getUTCMonth() + 1, date.getUTCDate()];
  return `${year}-${month < 10 ? '0' : ''}${month}-${day < 10 ? '0' : ''}${day}`;
}
