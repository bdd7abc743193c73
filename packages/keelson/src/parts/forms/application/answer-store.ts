/** What is kept about a request, so that its repeat can get the same answer. */
export interface KeptAnswer {
  /** A digest of the request's content. */
  readonly fingerprint: string;
  /** Encrypted. It is empty while a claimed request is still running. */
  readonly answer: string;
}

/** Keeps answers for some seconds. An expired one is never found. */
export abstract class AnswerStore {
  /** Runs `work` in a transaction, unless other work with this id is running. Then it gives undefined. */
  abstract exclusively<T extends object>(
    id: string,
    work: () => Promise<T>,
  ): Promise<T | undefined>;
  /** Keeps an empty answer, and gives false if there is one already. It needs no transaction. */
  abstract claim(id: string, seconds: number): Promise<boolean>;
  abstract find(id: string): Promise<KeptAnswer | undefined>;
  abstract keep(id: string, answer: KeptAnswer, seconds: number): Promise<void>;
  abstract forget(id: string): Promise<void>;
}
