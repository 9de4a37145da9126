// The options and the working folder go in, and the command that runs the project's tests comes out. What that command
// does is not looked at: the preload finds the runners that it starts.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import spawn from 'cross-spawn';
import { quote } from '../../../platform/support/describe.js';
import { orNothing } from '../../../platform/support/errors.js';
import { CommandError, didYouMean } from '../../command.js';
import { commandLine } from '../../terminal/text.js';
import type { Options } from '../options.js';
import type { RunnerName } from '../protocol.js';
import { ADAPTERS } from '../runners/adapters.js';
import { foldersFrom, isOnPath, manifestIn, packageAround, resolveFrom } from './project.js';
import { projectFiles } from './projectFiles.js';

export interface Script {
  /** As a user would type it. */
  readonly shown: string;
  /** A program with its arguments, or a line for the shell. */
  readonly command: readonly string[] | string;
  /** The folder that it runs in. */
  readonly root: string;
  /** Its name in that folder's `package.json`, if it stands there. */
  readonly name?: string;
  readonly note?: string;
}

/** What `npm init` writes. A package with this script has no tests. */
const NO_TESTS = /^echo "Error: no test specified"/;

const LOCKFILES = {
  'pnpm-lock.yaml': 'pnpm',
  'yarn.lock': 'yarn',
  'bun.lock': 'bun',
  'bun.lockb': 'bun',
  'package-lock.json': 'npm',
  'pnpm-workspace.yaml': 'pnpm',
};

/** The nearest folder that names a package manager, or has its lockfile, decides. */
function managerOf(root: string): string {
  for (const folder of foldersFrom(root)) {
    const named = /^(?:npm|pnpm|yarn|bun)(?=@)/.exec(orNothing(() => manifestIn(folder))?.packageManager ?? '')?.[0];
    const manager = named ?? Object.entries(LOCKFILES).find(([file]) => existsSync(join(folder, file)))?.[1];
    if (manager) return manager;
  }
  return 'npm';
}

function outputOf(program: string, args: string[], cwd: string): string {
  return spawn.sync(program, args, { cwd, encoding: 'utf8' }).stdout ?? '';
}

/** Runs a script in each package of a workspace that has it, in the package manager's own order. */
function inEachPackage(manager: string, name: string, root: string): string[] {
  const untested = projectFiles(root)
    .filter((file) => basename(file) === 'package.json' && dirname(file) !== root)
    .map((file) => orNothing(() => manifestIn(dirname(file))))
    .flatMap((own) => (own?.name && NO_TESTS.test(own.scripts?.[name] ?? '') ? own.name : []));
  if (manager === 'pnpm') return ['pnpm', '-r', ...untested.map((own) => `--filter=!${own}`), 'run', name];
  // Yarn 1 stops at a package that lacks the script. npm reads the same list of packages.
  if (manager === 'yarn' && !outputOf('yarn', ['--version'], root).startsWith('1.'))
    return ['yarn', 'workspaces', 'foreach', '--all', ...untested.flatMap((own) => ['--exclude', own]), 'run', name];
  const listed = (): string[] =>
    Object.keys(
      orNothing(() => JSON.parse(outputOf('npm', ['pkg', 'get', 'name', '--workspaces', '--json'], root)) as object) ??
        {},
    );
  const chosen = untested.length > 0 ? listed().filter((own) => !untested.includes(own)) : [];
  const which = chosen.length > 0 ? chosen.map((own) => `--workspace=${own}`) : ['--workspaces'];
  return ['npm', 'run', name, '--if-present', ...which];
}

function packageScript(name: string, root: string): Script | undefined {
  const { scripts, workspaces } = manifestIn(root);
  const hasScript = scripts !== undefined && Object.hasOwn(scripts, name) && !NO_TESTS.test(scripts[name]);
  if (!hasScript && workspaces === undefined && !hasPnpmPackages(root)) return undefined;
  const wanted = managerOf(root);
  const manager = isOnPath(wanted) ? wanted : 'npm';
  const note =
    manager === wanted ? undefined : `The project uses ${wanted}, which is not installed, so npm ran the script.`;
  // `bun test` is Bun's own runner.
  const own = name === 'test' && manager !== 'bun' ? [manager, name] : [manager, 'run', name];
  const command = hasScript ? own : inEachPackage(manager, name, root);
  return { shown: commandLine(command), command, root, name: hasScript ? name : undefined, note };
}

/** pnpm also keeps the settings of a single package in that file. */
function hasPnpmPackages(root: string): boolean {
  return /^packages:/m.test(orNothing(() => readFileSync(join(root, 'pnpm-workspace.yaml'), 'utf8')) ?? '');
}

/** With no script to go by: the runner that has a config here, or else the one that is installed. */
function guessRunner(root: string): RunnerName {
  const names = [...readdirSync(root), manifestIn(root).jest === undefined ? '' : 'jest.config.'];
  const present = (['vitest', 'jest'] as const).filter((runner) => resolveFrom(root, `${runner}/package.json`));
  const configured = present.filter((runner) => names.some((name) => name.startsWith(`${runner}.config.`)));
  const candidates = configured.length > 0 ? configured : present;
  if (candidates.length === 1) return candidates[0];
  throw new CommandError(
    candidates.length === 0
      ? "found no test runner here. Run this in your project's folder, with Vitest or Jest installed, or pass --runner node."
      : 'found both Vitest and Jest, and no test script. Pass --runner vitest or --runner jest.',
  );
}

/** Starts a runner with no script around it. */
export function runnerAlone(asked: RunnerName | undefined): Script {
  const root = process.cwd();
  const runner = asked ?? guessRunner(root);
  const { main, args } = ADAPTERS[runner];
  const manifest = resolveFrom(root, `${runner}/package.json`);
  if (main && !manifest)
    throw new CommandError(`${runner} is not installed here. Install it, or pass another --runner.`);
  const node = resolveFrom(root, 'node/bin/node') ?? process.execPath;
  const command = [node, ...(main ? [join(dirname(manifest!), main)] : []), ...args];
  return { shown: [runner, ...args].join(' '), command, root };
}

export function findScript({ command, script, runner }: Options): Script {
  if (command !== undefined) return { shown: command, command, root: process.cwd() };
  const root = packageAround(process.cwd()) ?? process.cwd();
  const found = packageScript(script ?? 'test', root);
  if (found || script === undefined) return found ?? runnerAlone(runner);
  const names = Object.keys(manifestIn(root).scripts ?? {});
  const hint = didYouMean(script, names) || (names.length > 0 ? ` It has: ${names.join(', ')}.` : '');
  throw new CommandError(`package.json has no script ${quote(script)}.${hint}`);
}
