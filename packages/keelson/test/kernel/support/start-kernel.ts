import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  CustomRulesAggregator,
  FlexibleSignatureRule,
  IdIntegerTypeRule,
  MakeDtoRule,
  NullTypeRule,
  TypeHintContainerRule,
  type Router,
  type TestAppOptions,
} from 'keelson';
import { startApp } from '../../../../../test/support/start-app.js';
import { scratchFolder } from './scratch.js';

const nothing = () => {};

/** The kernel with none of the skeleton's wiring, under all five rules. */
export function startKernel(declare: (router: Router) => unknown, options: TestAppOptions = {}) {
  const routes = (router: Router) =>
    declare(
      router.setStrategy(
        new CustomRulesAggregator([
          IdIntegerTypeRule,
          FlexibleSignatureRule,
          MakeDtoRule,
          TypeHintContainerRule,
          NullTypeRule,
        ]),
      ),
    );
  return startApp({ dependencies: nothing, middleware: nothing, routes, ...options });
}

/** Like startKernel. `stop()` gives the lines of both log files. */
export async function startLogging(
  declare: (router: Router) => unknown,
  options: TestAppOptions = {},
) {
  const directory = scratchFolder();
  const app = await startKernel(declare, {
    ...options,
    config: { 'log.directory': directory, ...options.config },
  });
  const linesOf = (file: string) =>
    readFileSync(join(directory, file), { encoding: 'utf8', flag: 'a+' })
      .split('\n')
      .filter(Boolean)
      .map((line) => JSON.parse(line));
  const stop = async () => {
    await app.close();
    return { app: linesOf('app.log'), error: linesOf('error.log') };
  };
  return Object.assign(app, { directory, stop });
}

/** The table as `METHOD path`, without the health routes. */
export function tableOf(router: Router) {
  return [...router].slice(2).map(({ methods, path }) => `${methods.join('|')} ${path}`);
}
