import type { Class } from '../reflection/class.js';

const PARTIAL = Symbol('partial');

/**
 * A base class for a PATCH: every field of `type` may be absent and gets no default, while a field
 * that is sent keeps its rules. `class CarChangesDto extends partial(CarDto) {}`
 */
export function partial<T extends object>(type: new () => T): new () => Partial<T> {
  class PartialDto extends (type as new () => object) {
    static readonly [PARTIAL] = type;

    constructor() {
      super();
      for (const property of Object.keys(this)) Reflect.deleteProperty(this, property);
    }
  }
  return PartialDto;
}

/** The class that was made partial, for this class or the nearest of its parents. */
export function wholeOf(type: object): Class | undefined {
  return (type as { [PARTIAL]?: Class })[PARTIAL];
}

export function isPartial(type: object): boolean {
  return PARTIAL in type;
}
