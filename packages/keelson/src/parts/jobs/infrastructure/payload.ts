/** The payload as JSON. Throws if it would not come back as it is, or is too large. */
export function encodePayload(
  jobName: string,
  payload: unknown,
  maxBytes: number,
): string | undefined {
  if (payload === undefined) return undefined;
  const fault = faultIn(payload, 'payload', []);
  if (fault)
    throw new TypeError(
      `The job ${jobName} was not enqueued: ${fault}, which JSON cannot carry. Send plain data, such as an id or an ISO date.`,
    );

  const json = JSON.stringify(payload);
  const bytes = Buffer.byteLength(json);
  if (bytes > maxBytes)
    throw new RangeError(
      `The job ${jobName} was not enqueued: its payload has ${bytes} bytes, and jobs.payloadBytes allows ${maxBytes}. Store the data, and send its id.`,
    );
  return json;
}

function faultIn(value: unknown, path: string, parents: readonly object[]): string | undefined {
  if (value === null || typeof value === 'string' || typeof value === 'boolean') return undefined;
  if (typeof value === 'number') return Number.isFinite(value) ? undefined : `${path} is ${value}`;
  if (value === undefined) return `${path} is undefined`;
  if (typeof value !== 'object') return `${path} is a ${typeof value}`;
  if (parents.includes(value)) return `${path} leads in a circle`;
  if (!Array.isArray(value) && hasBehaviour(value))
    return `${path} is an instance of ${value.constructor.name}`;

  // A field that is left out reads as undefined again. In a list it would become null.
  const entries = Array.isArray(value)
    ? value.entries()
    : Object.entries(value).filter(([, field]) => field !== undefined);
  for (const [key, item] of entries) {
    const fault = faultIn(item, `${path}.${key}`, [...parents, value]);
    if (fault) return fault;
  }
  return undefined;
}

/** A Date or a Map has methods that its copy would lack. A DTO of fields alone has none. */
function hasBehaviour(value: object): boolean {
  const prototype = Reflect.getPrototypeOf(value);
  if (!prototype || !Reflect.getPrototypeOf(prototype)) return false;
  return Reflect.ownKeys(prototype).some((key) => key !== 'constructor') || hasBehaviour(prototype);
}
