import type { DeclaredReply } from '../reflection/contract.js';
import { ANY, selectorFor, unionOf, type Selector } from './declared-fields.js';
import { EventStream } from './events.js';
import { isRawBody } from './raw-body.js';
import { JsonReply, Reply } from './reply.js';

/** Gives what a handler returned with only the fields that it declares. Undefined if all passes whole. */
export function planContract(replies: readonly DeclaredReply[]): Selector | undefined {
  const values = replies.filter(({ isReply }) => !isReply);
  const wrapped = replies.filter(({ isReply, format }) => isReply && format !== 'events');
  const selectValue = selectorOf(values);
  const selectEvent = selectorOf(replies.filter(({ format }) => format === 'events'));
  const selectAtAnyStatus = selectorOf(wrapped);
  if (!selectValue && !selectEvent && !selectAtAnyStatus) return undefined;

  const byStatus = new Map(
    wrapped.map(({ status }) => [
      status,
      selectorOf(wrapped.filter((reply) => reply.status === status || reply.status === undefined)),
    ]),
  );
  return (returned) => {
    if (typeof returned !== 'object' || returned === null) return returned;
    if (returned instanceof JsonReply) {
      const select = byStatus.get(returned.status ?? 200) ?? selectAtAnyStatus;
      return select ? new JsonReply(select(returned.value), returned) : returned;
    }
    if (returned instanceof EventStream) return selectEvent ? returned.map(selectEvent) : returned;
    if (!selectValue || returned instanceof Reply || isRawBody(returned)) return returned;
    return selectValue(returned);
  };
}

/** A plain `Reply` beside typed ones lets only the values through whole that are of none of their types. */
function selectorOf(replies: readonly DeclaredReply[]): Selector | undefined {
  const bodies = replies.flatMap(({ body }) => body ?? []);
  if (bodies.length === 0) return undefined;
  const hasPlainReply = replies.some(({ format, isReply }) => isReply && format === 'unknown');
  return selectorFor(unionOf(hasPlainReply ? [...bodies, ANY] : bodies));
}
