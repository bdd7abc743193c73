import { isDeclaredClass } from '../../reflection/class.js';
import { StartupError } from '../../project/startup-error.js';
import type { AggregatorRule, ArgumentResolver, Parameter, RouteInfo } from '../strategy.js';
import { placeholderResolver } from './placeholder-resolver.js';

/** Gives by name: `request` or `req`, `response` or `res`, a placeholder, or a request attribute. */
export class FlexibleSignatureRule implements AggregatorRule {
  resolve(parameter: Parameter, route: RouteInfo): ArgumentResolver | undefined {
    const { name, type, nullable, hasDefault } = parameter;
    if (/^_?req(?:uest)?$/.test(name)) return (request) => request;
    if (/^_?res(?:ponse)?$/.test(name)) return (_, response) => response;

    const isPlaceholder = route.placeholders.includes(name);
    if (route.attributes.includes(name)) {
      // Otherwise a URL could stand in for what a middleware vouches for.
      if (isPlaceholder)
        throw new StartupError(
          `"${name}" is both a placeholder and a request attribute. Rename the placeholder.`,
        );
      return nullable && !hasDefault
        ? (_, response): unknown => response.locals[name] ?? null
        : (_, response): unknown => response.locals[name];
    }

    if (!isPlaceholder || isDeclaredClass(type) || type === Function) return undefined;
    return placeholderResolver(parameter);
  }
}
