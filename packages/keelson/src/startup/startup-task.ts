/** Work to finish before the first request or command. Add one with one more binding. */
export abstract class StartupTask {
  abstract run(): Promise<void> | void;
}
