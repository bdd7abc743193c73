/** The data of a request as properties, for a parameter that declares no DTO class. It is not validated. */
export class Dto {
  [field: string]: unknown;

  constructor(data: Readonly<Record<string, unknown>> = {}) {
    for (const [field, value] of Object.entries(data)) {
      if (field !== '__proto__') this[field] = value;
    }
  }
}
