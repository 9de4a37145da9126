// Starts Vitest through its API, with options under which it neither watches nor writes, and with our reporter.
import { realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type * as VitestNode from 'vitest/node';
import { readPlan } from '../../inside/environment.js';
import { fromHere, isChosen, mayFindNothing, startRunner } from '../../inside/runnerLog.js';
import type { Plan } from '../../protocol.js';
import { ProbeReporter } from './reporter.js';

type Api = typeof VitestNode;
type Options = VitestNode.CliOptions;

interface Request {
  readonly filter: string[];
  readonly options: Options;
}

/** Reads arguments as Vitest's own command does. */
function parse({ parseCLI }: Api, args: readonly string[]): Request {
  const { filter, options } = parseCLI(['vitest', ...args]);
  const { exclude, ...rest } = options;
  if (filter.some((name) => name.includes(':'))) rest.includeTaskLocation ??= true;
  if (rest.typecheck?.only !== undefined) rest.typecheck.enabled ??= true;
  // On the command line, `exclude` adds to the config's list.
  return { filter, options: { ...rest, ...(exclude && { cliExclude: [exclude].flat() }) } };
}

/** The script's request, changed by the arguments after `--`. Files that are named there take the place of its own. */
function probed(api: Api, asked: Request, given: Plan): Request & { reporter: ProbeReporter } {
  const plan = isChosen('vitest', given) ? given : { ...given, files: [] };
  const added = parse(api, ['run', ...plan.args]);
  const options = { ...asked.options, ...added.options };
  const cliExclude = [asked, added].flatMap((own) => own.options.cliExclude ?? []);
  const reporter = new ProbeReporter(plan, startRunner('vitest', plan), Boolean(options.project));
  const ours = {
    ...{
      run: true,
      watch: false,
      standalone: false,
      ui: false,
      api: false,
      cache: false as const,
      bail: 0,
      update: false,
    },
    ...{ reporter: undefined, reporters: [reporter], outputFile: undefined, coverage: { enabled: false } },
    ...(cliExclude.length > 0 && { cliExclude }),
    ...(mayFindNothing(plan) && { passWithNoTests: true }),
  };
  const filter = added.filter.length > 0 ? added.filter.map((name) => fromHere(name, plan)) : asked.filter;
  return { filter: filter.map((name) => name.replaceAll('\\', '/')), options: { ...options, ...ours }, reporter };
}

/** Does what the command `vitest` would, with this process's arguments. */
export async function runCommand(folder: string): Promise<void> {
  const home = dirname(realpathSync(process.argv[1]));
  const api = (await import(pathToFileURL(join(home, 'dist/node.js')).href)) as Api;
  const plan = readPlan(folder);
  if (!isChosen('vitest', plan)) return startRunner('vitest', plan).end();
  try {
    const { filter, options, reporter } = probed(api, parse(api, process.argv.slice(2)), plan);
    const vitest = await api.startVitest('test', filter, options);
    // The log has what failed, and the script is to go on to its next runner.
    if (reporter.explainsFailure) process.exitCode = 0;
    await vitest.exit(true);
  } catch (error) {
    console.error(error);
    process.exit(1);
  }
}

/** For a program that starts Vitest itself. From Vitest 5 on, it may leave out the first argument, which is the mode. */
export function wrapApi(api: Api, folder: string): Record<'createVitest' | 'startVitest', unknown> {
  const wrap = (name: 'createVitest' | 'startVitest', takesFilter: boolean): unknown => {
    const original = api[name] as (...given: unknown[]) => unknown;
    return (...given: unknown[]): unknown => {
      const mode = typeof given[0] === 'string' ? given.shift() : 'test';
      if (mode !== 'test') return original(mode, ...given);
      const filter = ((takesFilter && given.shift()) || []) as string[];
      const request = probed(api, { filter, options: given.shift() ?? {} }, readPlan(folder));
      return original(mode, ...(takesFilter ? [request.filter] : []), request.options, ...given);
    };
  };
  return { createVitest: wrap('createVitest', false), startVitest: wrap('startVitest', true) };
}
