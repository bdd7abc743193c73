import { applicationCodeOf, Name, Refusal } from 'keelson/generate';

const BUILT_IN = ['check', 'config', 'help', 'routes', 'run'];

/** @type {import('keelson/generate').Kind} */
export function command({ kebab, pascal, text }, { project, typed }) {
  // A colon groups commands, as in report:send.
  const name = typed
    .split(':')
    .map((piece) => Name.read(piece, 'command').kebab)
    .join(':');
  const namesake = applicationCodeOf(project).some(
    (code) =>
      /class \w+ extends \w*Command\b/.test(code) &&
      new RegExp(`\\bname = ['"]${name}['"]`).test(code),
  );
  if (namesake || BUILT_IN.includes(name))
    throw new Refusal(`Nothing was written, because the command "${name}" exists.`);

  return {
    files: {
      [`app/src/console/${kebab}-command.ts`]: `
        import { injectable } from 'inversify';
        import { Clock } from '../domain/clock.js';
        import { Command, type CommandInput } from '#kernel';

        @injectable()
        export class ${pascal}Command extends Command {
          readonly name = '${name}';
          readonly description = 'Run ${text}';

          constructor(private readonly clock: Clock) {
            super();
          }

          run({ print }: CommandInput): void {
            print(\`Ran ${text} at \${this.clock.now().toISOString()}.\`);
          }
        }`,

      [`test/src/console/${kebab}-command.test.ts`]: `
        import { expect, test } from '@jest/globals';
        import { Command } from '#kernel';
        import { Clock } from '../../../app/src/domain/clock.js';
        import { FixedClock } from '../../support/fixed-clock.js';
        import { startApp } from '../../support/start-app.js';

        test('${name} prints when it ran', async () => {
          const clock = new FixedClock(new Date('2025-03-01T12:00:00Z'));
          const app = await startApp({ override: (container) => container.rebind(Clock).toConstantValue(clock) });
          const command = app.container.getAll(Command).find(({ name }) => name === '${name}');

          const lines: string[] = [];
          await command?.run({ args: [], options: {}, print: (line) => lines.push(line) });
          expect(lines).toEqual(['Ran ${text} at 2025-03-01T12:00:00.000Z.']);
        });`,
    },
    wiring: [
      {
        to: 'dependencies',
        imports: { Command: '#kernel', [`${pascal}Command`]: `./src/console/${kebab}-command.js` },
        statement: `$.bind(Command).to(${pascal}Command)`,
      },
    ],
    next: `Try it: npm run cli -- ${name}`,
  };
}
