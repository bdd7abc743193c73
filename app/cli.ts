import { runConsole } from '#kernel';

await runConsole(process.argv.slice(2));
