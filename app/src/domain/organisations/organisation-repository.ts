import type { Organisation } from './organisation.js';

/** The organisations themselves. It works without a current one. */
export abstract class OrganisationRepository {
  abstract add(name: string): Promise<Organisation>;
  abstract find(id: number): Promise<Organisation | undefined>;
  abstract list(): Promise<Organisation[]>;
  abstract rename(id: number, name: string): Promise<void>;
  /** Keeps others from changing its members until the transaction ends. */
  abstract lock(id: number): Promise<void>;
}
