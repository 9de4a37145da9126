// The working folder goes in, and comes out as a runner with the arguments that the project starts it with.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { parse } from 'shell-quote';
import { messageOf, orNothing } from '../../../platform/support/errors.js';
import { CannotCheck, type Options, type RunnerName } from '../options.js';

export interface Project {
  readonly runner: RunnerName;
  /** The runner's folder and major version. Node's own has neither. */
  readonly installed: { readonly folder: string; readonly major: number } | undefined;
  readonly node: string;
  /** Those of the test script, then those after `--`. */
  readonly args: readonly string[];
  readonly nodeFlags: readonly string[];
  readonly env: Readonly<Record<string, string>>;
  readonly isModule: boolean;
  /** The test script as it is written, if it starts this runner. */
  readonly script: string | undefined;
  /** Whether the arguments may choose only some of the tests. */
  readonly isPartial: boolean;
}

interface Manifest {
  readonly type?: string;
  readonly version?: string;
  readonly jest?: unknown;
  readonly scripts?: Readonly<Record<string, string>>;
}

type Script = Pick<Project, 'runner' | 'args' | 'nodeFlags' | 'env'>;

const UPDATES = /^(?:-u|--update(?:Snapshot|-snapshot)?|--test-update-snapshots)(?:=|$)/;
/** These would watch, write reports, or only repeat what the command does itself. */
const DROPPED = /^(?:run|watch|--(?:watch|watchAll|coverage|ui|experimental-test-coverage)(?:[=.].*)?)$/;
const WITH_VALUE = /^(?:-c|-r|--config|--root|--rootDir|--pool|--maxWorkers|--import|--require|--environment|--env)$/;
const FOR_ALL_TESTS = /^(?:-i|--runInBand|--globals|--no-.*|--experimental.*|--silent|--verbose|--ci|--isolate)$/;

function manifestAt(file: string): Manifest {
  try {
    return existsSync(file) ? (JSON.parse(readFileSync(file, 'utf8')) as Manifest) : {};
  } catch (error) {
    throw new CannotCheck(`cannot read ${file}: ${messageOf(error)}`);
  }
}

function commandsIn(script: string): string[][] {
  const commands: string[][] = [[]];
  for (const word of parse(script, process.env)) {
    if (typeof word === 'string' || 'pattern' in word)
      commands.at(-1)!.push(typeof word === 'string' ? word : word.pattern);
    else commands.push([]);
  }
  return commands;
}

/** The runners that a script of package.json starts, also through other scripts. */
function runnersIn(scripts: Manifest['scripts'], name: string, seen: string[] = []): Script[] {
  let exported: Script['env'] = {};
  return commandsIn(seen.includes(name) ? '' : (scripts?.[name] ?? '')).flatMap((words): Script[] => {
    const settings = words.flatMap((word) => (/^[A-Z_]\w*=/.test(word) ? [word.split(/=(.*)/s, 2)] : []));
    const env = { ...exported, ...(Object.fromEntries(settings) as Script['env']) };
    if (words[0] === 'export') exported = env;
    const manager = words.findIndex((word) => /^(?:npm|pnpm|yarn)$/.test(word));
    const other = manager >= 0 && words.slice(manager + 1).find((word) => scripts?.[word]);
    if (other)
      return runnersIn(scripts, other, [...seen, name]).map((inner) => ({ ...inner, env: { ...env, ...inner.env } }));
    const [at, node] = [
      words.findIndex((word) => /(?:^|\/)(?:vitest|jest)(?:\.m?js)?$/.test(word)),
      words.indexOf('node'),
    ];
    if (node >= 0 && words.includes('--test'))
      return [{ runner: 'node', env, nodeFlags: [], args: words.slice(node + 1).filter((word) => word !== '--test') }];
    const runner = /vitest(?:\.m?js)?$/.test(words[at]) ? 'vitest' : 'jest';
    return at < 0
      ? []
      : [{ runner, env, nodeFlags: node >= 0 ? words.slice(node + 1, at) : [], args: words.slice(at + 1) }];
  });
}

function installed(runner: RunnerName): Project['installed'] {
  const file = orNothing(() => createRequire(join(process.cwd(), 'package.json')).resolve(`${runner}/package.json`));
  return file && runner !== 'node' ? { folder: dirname(file), major: parseInt(manifestAt(file).version!) } : undefined;
}

/** With no test script to go by: the runner that has a config here, or else the one that is installed. */
function guessRunner({ jest }: Manifest): RunnerName {
  const names = [...readdirSync('.'), jest === undefined ? '' : 'jest.config.'];
  const present = (['vitest', 'jest'] as const).filter(installed);
  const configured = present.filter((runner) => names.some((name) => name.startsWith(`${runner}.config.`)));
  const candidates = configured.length > 0 ? configured : present;
  if (candidates.length === 1) return candidates[0];
  throw new CannotCheck(
    candidates.length === 0
      ? "found no test runner here. Run this in your project's folder, with Vitest or Jest installed, or pass --runner node."
      : 'found both Vitest and Jest. Pass --runner vitest or --runner jest.',
  );
}

function isFilter(arg: string, at: number, args: readonly string[]): boolean {
  return !WITH_VALUE.test(arg.split('=')[0]) && !WITH_VALUE.test(args[at - 1] ?? '') && !FOR_ALL_TESTS.test(arg);
}

export function findProject({ runner: asked, runnerArgs }: Options): Project {
  const manifest = manifestAt('package.json');
  const script = runnersIn(manifest.scripts, 'test').find(({ runner }) => runner === (asked ?? runner));
  const runner = asked ?? script?.runner ?? guessRunner(manifest);
  const found = installed(runner);
  if (runner !== 'node' && found === undefined)
    throw new CannotCheck(`${runner} is not installed here. Install it, or pass another --runner.`);
  const updating = runnerArgs.find((arg) => UPDATES.test(arg));
  if (updating)
    throw new CannotCheck(`${updating} would record every snapshot again. Leave it out, or use check --write.`);
  const isPartial = runnerArgs.some(isFilter);
  // Files that are named after `--` take the place of the script's.
  const isReplaced = (arg: string, at: number, args: readonly string[]): boolean =>
    isPartial && !arg.startsWith('-') && !args[at - 1]?.startsWith('-');
  const own = (script?.args ?? []).filter(
    (arg, ...rest) => !DROPPED.test(arg) && !UPDATES.test(arg) && !isReplaced(arg, ...rest),
  );
  const node =
    orNothing(() => createRequire(join(process.cwd(), 'package.json')).resolve('node/bin/node')) ?? process.execPath;
  const { env = {}, nodeFlags = [] } = script ?? {};
  return {
    runner,
    installed: found,
    node,
    args: [...own, ...runnerArgs],
    nodeFlags,
    env,
    isModule: manifest.type === 'module',
    script: script && manifest.scripts!.test,
    isPartial,
  };
}
