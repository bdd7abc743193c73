import { lineage, type Class } from '../reflection/class.js';
import { explainLostType, parameterTypes } from '../reflection/recorded-types.js';
import { readMethodSignature } from '../reflection/signature.js';
import { StartupError } from '../project/startup-error.js';
import { inheritInjections, knowsConstructorArgument } from './inversify-internals.js';

const PROPERTIES_ONLY = {
  extendConstructorArguments: false,
  lifecycle: { extendPostConstructMethods: false, extendPreDestroyMethods: false },
};
const prepared = new WeakSet<Class>();

/** Checks that every constructor parameter can be injected, also in an inherited constructor. */
export function prepareConstructor(type: Class): void {
  if (prepared.has(type)) return;
  const owner = lineage(type).find(declaresConstructor) ?? type;
  const types = parameterTypes(owner);

  for (let position = 0; position < owner.length; position++) {
    if (knowsConstructorArgument(owner, position)) continue;
    const name = readMethodSignature(owner, 'constructor')?.[position]?.name ?? `#${position + 1}`;
    const fix = types
      ? (explainLostType(types[position]) ??
        'Only classes are injected by type. Inject Config, or name a key with @inject().')
      : `Mark ${owner.name} @injectable(), so that its types are recorded.`;
    throw new StartupError(
      `${owner.name}: the constructor parameter "${name}" cannot be injected. ${fix}`,
    );
  }

  // Inversify would call an inherited constructor with no arguments, and leave inherited properties unset.
  if (owner !== type) inheritInjections(type);
  else if (lineage(type).length > 1) inheritInjections(type, PROPERTIES_ONLY);
  prepared.add(type);
}

function declaresConstructor(type: Class): boolean {
  if (type.length > 0 || parameterTypes(type)) return true;
  // TypeScript writes a forwarding constructor into a subclass that has field initializers.
  const forwards = /super\(\.\.\.arg/.test(Function.prototype.toString.call(type));
  return !forwards && readMethodSignature(type, 'constructor') !== undefined;
}
