import type { Class, TestAppOptions } from 'keelson';
import { startKernel } from './start-kernel.js';

/** Serves a handler whose `theDto` parameter has the given class, and echoes what it gets. */
export function serve(type: Class, options?: TestAppOptions) {
  return startKernel((router) => router.any('/', echoing(type)), options);
}

export function echoing(type: Class) {
  class Echo {
    invoke(theDto: object) {
      return {
        dto: theDto,
        own: Object.keys(theDto),
        class: theDto.constructor.name,
        dates: Object.values(theDto).filter((value) => value instanceof Date).length,
      };
    }
  }
  Reflect.defineMetadata('design:paramtypes', [type], Echo.prototype, 'invoke');
  return Echo;
}

/** The DTO, or the errors as `field code`. */
export const outcome = ({ json }) =>
  json.dto ?? json.errors.map(({ field, code }) => `${field} ${code}`);
