const PARTIAL = Symbol('partial');

/**
 * A base class for a PATCH: every field of `type` may be absent and gets no default, while a field
 * that is sent keeps its rules. `class CarChangesDto extends partial(CarDto) {}`
 */
export function partial<T extends object>(type: new () => T): new () => Partial<T> {
  class PartialDto extends (type as new () => object) {
    static readonly [PARTIAL] = true;

    constructor() {
      super();
      for (const property of Object.keys(this)) Reflect.deleteProperty(this, property);
    }
  }
  return PartialDto;
}

export function isPartial(type: object): boolean {
  return PARTIAL in type;
}
