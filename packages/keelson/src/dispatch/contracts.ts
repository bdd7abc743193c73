import { readBuildStamp, type BuildStamp } from '../project/build-stamp.js';
import { StartupError } from '../project/startup-error.js';
import { lineage } from '../reflection/class.js';
import type { Selector } from '../replies/declared-fields.js';
import { planContract } from '../replies/keep-contract.js';
import type { HandlerTarget } from '../routing/handler-target.js';
import { readContract } from '../routing/read-contract.js';

/** Holds handlers to their return types, under `replies.declaredFieldsOnly`. */
export class Contracts {
  readonly #stamp: BuildStamp | undefined;

  constructor(isOn: boolean) {
    this.#stamp = isOn ? readBuildStamp() : undefined;
    if (isOn && !this.#stamp) {
      throw new StartupError(
        'replies.declaredFieldsOnly is on, but this build has no types, so replies would be sent whole.\nBuild with "npm run build", not with tsc alone.',
      );
    }
  }

  /** Undefined where what the handler returns is sent as it is. */
  selectorFor(target: HandlerTarget): Selector | undefined {
    if (!this.#stamp) return undefined;
    const contract = readContract(target);
    if (contract?.problem) {
      throw new StartupError(
        `JSON cannot carry its return type: ${contract.problem}.\nReturn plain data, or give the class a toJSON().`,
      );
    }
    if (contract) return planContract(contract.replies);

    // A library's handler has no types to hold it to. One of the project's own has.
    const { unreadMethods } = this.#stamp;
    const classes = target.type ? lineage(target.type) : [];
    if (!classes.some(({ name }) => unreadMethods.includes(`${name}.${target.method}`)))
      return undefined;
    throw new StartupError(
      'the build did not take it for a handler, and so has not read its return type.\nMark the method @Handler().',
    );
  }
}
