/** One tenant of the application, whose data no other sees. */
export interface Organisation {
  readonly id: number;
  readonly name: string;
}
