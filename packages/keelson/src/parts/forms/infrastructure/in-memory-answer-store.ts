import { injectable } from 'inversify';
import { AnswerStore, type KeptAnswer } from '../application/answer-store.js';

const MOST_ANSWERS = 10_000;

/** For a project without a database. It has no transactions, and forgets the oldest answers first. */
@injectable()
export class InMemoryAnswerStore extends AnswerStore {
  readonly #answers = new Map<string, KeptAnswer & { expiresAt: number }>();
  readonly #running = new Set<string>();

  async exclusively<T extends object>(id: string, work: () => Promise<T>): Promise<T | undefined> {
    if (this.#running.has(id)) return undefined;
    this.#running.add(id);
    return work().finally(() => this.#running.delete(id));
  }

  async claim(id: string, seconds: number): Promise<boolean> {
    if (this.#live(id)) return false;
    await this.keep(id, { fingerprint: '', answer: '' }, seconds);
    return true;
  }

  async find(id: string): Promise<KeptAnswer | undefined> {
    return this.#live(id);
  }

  async keep(id: string, answer: KeptAnswer, seconds: number): Promise<void> {
    this.#answers.set(id, { ...answer, expiresAt: Date.now() + seconds * 1000 });
    const [oldest = ''] = this.#answers.keys();
    if (this.#answers.size > MOST_ANSWERS) this.#answers.delete(oldest);
  }

  async forget(id: string): Promise<void> {
    this.#answers.delete(id);
  }

  #live(id: string): KeptAnswer | undefined {
    const kept = this.#answers.get(id);
    return kept && kept.expiresAt > Date.now() ? kept : undefined;
  }
}
