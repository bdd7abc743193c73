import { prototypeOf, type Class } from '../reflection/class.js';
import { readingsOf } from '../values/typed-numbers.js';
import { Refusal } from './refusal.js';

const READER = Symbol('typedReader');

/** Gives what JSON would have said, a Refusal, or undefined for a value that counts as absent. */
export type TypedReader = (sent: unknown) => unknown;

/** Reads a field of a form or a query, where people type, before its transforms and rules see it. */
export function Typed(reader: TypedReader): PropertyDecorator {
  return (target, property) => Reflect.defineMetadata(READER, reader, target, property);
}

export function typedReaderOf(type: Class, property: string): TypedReader | undefined {
  return Reflect.getMetadata(READER, prototypeOf(type), property) as TypedReader | undefined;
}

/** Refuses a number such as `1.500`, with both of its readings. */
export function refuseIfAmbiguous(sent: unknown): Refusal | undefined {
  const [small, large] = (typeof sent === 'string' && readingsOf(sent)) || [];
  if (!small) return undefined;
  return new Refusal(
    'isUnambiguous',
    `$property could be ${small} or ${large}. Type the one you mean`,
  );
}
