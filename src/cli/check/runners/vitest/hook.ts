// Finds Vitest, whether its command is started or a program calls its API, and has it start through `start.ts`.
import { writeFileSync } from 'node:fs';
import Module from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { hasRunnerStarted, RunnerLog } from '../../inside/runnerLog.js';
import type { Plan } from '../../protocol.js';
import type { Hook } from '../runner.js';

const COMMAND = /[\\/](?:vitest[\\/]vitest\.mjs|\.bin[\\/]vitest|bin[\\/]vitest)$/;
/** These run no test. */
const OTHER_JOBS =
  /^(?:init|list|bench|doctor|complete|-v|-h|--version|--help|--clear-?cache|--list-?tags|--merge-?reports)(?:=|$)/i;
/** These never call Vitest's API, and a loader hook takes time to start. */
const NO_CALLER = /[\\/](?:np[mx](?:-cli)?|pnp[mx]|yarn(?:-[\d.]+)?|corepack|turbo|jest|tsc)(?:\.[cm]?js)?$/;

const urlOf = (path: string): string => JSON.stringify(pathToFileURL(path).href);

/** Runs our own main file in place of Vitest's. Node calls `runMain` through the module so that a preload can do this. */
function replaceCommand({ folder, dist }: Plan): void {
  const main = join(folder, `vitest-${process.pid}.mjs`);
  const call = `runCommand(${JSON.stringify(folder)})`;
  writeFileSync(main, `import { runCommand } from ${urlOf(join(dist, 'esm/checkVitest.js'))};\nawait ${call};\n`);
  const runMain = Module.runMain.bind(Module);
  Module.runMain = () => runMain(main);
}

interface Resolved {
  readonly url: string;
}

/** Has `import('vitest/node')` give a module in which the two functions that start Vitest are wrapped. */
function wrapApi({ folder, dist }: Plan): void {
  const head = `import { wrapApi } from ${urlOf(join(dist, 'esm/checkVitest.js'))};
export const { createVitest, startVitest } = wrapApi(real, ${JSON.stringify(folder)});`;
  // Before Node 22.15 this function runs in another thread, as text. So it uses nothing but its arguments.
  const standIn = (source: string, { url }: Resolved): Resolved & { shortCircuit: true; format: string } => {
    const real = JSON.stringify(url);
    const text = `import * as real from ${real};\nexport * from ${real};\n${source}`;
    return { url: `data:text/javascript,${encodeURIComponent(text)}`, format: 'module', shortCircuit: true };
  };
  const { registerHooks } = Module as { registerHooks?: (hooks: object) => void };
  const resolve = (
    name: string,
    context: { conditions: string[] },
    next: (...given: unknown[]) => Resolved,
  ): Resolved =>
    name === 'vitest/node' && [...context.conditions].includes('import')
      ? standIn(head, next(name, context))
      : next(name, context);
  if (registerHooks) return registerHooks({ resolve });
  const hooks = `export const resolve = async (name, context, next) => name === 'vitest/node'
  ? (${String(standIn)})(${JSON.stringify(head)}, await next(name, context)) : next(name, context);`;
  Module.register?.(`data:text/javascript,${encodeURIComponent(hooks)}`);
}

export const vitestHook: Hook = {
  lieInWait(plan) {
    const [, main = '', ...args] = process.argv;
    if (COMMAND.test(main)) {
      if (!OTHER_JOBS.test(args[0] ?? '') && !args.some((arg) => arg[0] === '-' && OTHER_JOBS.test(arg)))
        replaceCommand(plan);
      return;
    }
    if (NO_CALLER.test(main)) return;
    wrapApi(plan);
    // Vitest sets this as it starts, also by a way in that was not foreseen.
    if (process.env.VITEST !== undefined) return;
    process.once('exit', () => {
      if (process.env.VITEST === 'true' && !hasRunnerStarted())
        new RunnerLog(plan.folder).add({ escaped: `Vitest, which ${main} started,` });
    });
  },
};
