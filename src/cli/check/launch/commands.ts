// A project and a plan go in, and the arguments that start its runner with the probe come out.
import { execFileSync } from 'node:child_process';
import { existsSync, realpathSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { Plan } from '../protocol.js';
import type { Project } from './project.js';

function built(path: string): string {
  return join(fileURLToPath(import.meta.url), '../..', path);
}

/** Jest's cache would move with the temp folder, and so be empty. Where it has none yet, none is left behind. */
function jestCache(workFolder: string): string {
  const usual = join(realpathSync(tmpdir()), process.getuid ? `jest_${process.getuid().toString(36)}` : 'jest');
  return existsSync(usual) ? usual : join(workFolder, 'jest');
}

export function canShuffle({ runner, node }: Project): boolean {
  return runner !== 'node' || execFileSync(node, ['--help'], { encoding: 'utf8' }).includes('--test-randomize');
}

export function argumentsFor(
  { runner, installed, args, nodeFlags }: Project,
  plan: Plan,
  workFolder: string,
): string[] {
  if (runner === 'vitest') return [...nodeFlags, built('esm/checkVitest.js'), ...args];
  if (runner === 'node') {
    const shuffle = plan.seed === undefined ? [] : ['--test-randomize', `--test-random-seed=${plan.seed}`];
    return ['--test', ...shuffle, ...args];
  }
  const ours = {
    testRunner: built('cjs/checkJest.js'),
    testSequencer: plan.files && built('cjs/checkJestSequencer.js'),
    cacheDirectory: jestCache(workFolder),
    reporters: 'summary',
    coverage: 'false',
    bail: '0',
    ci: 'true',
    forceExit: 'true',
  };
  const isGiven = (name: string): boolean =>
    args.some((arg) => arg.split('=')[0] === `--${name}`) && name !== 'reporters';
  const flags = Object.entries(ours).flatMap(([name, value]) => (value && !isGiven(name) ? `--${name}=${value}` : []));
  return [...nodeFlags, join(installed!.folder, 'bin/jest.js'), ...args, ...flags];
}

/** What to add to NODE_OPTIONS, which reaches the runner's workers too. */
export function preloadsFor({ runner }: Project, { clockShift, hostname }: Plan): string[] {
  return [
    ...((clockShift ?? hostname) === undefined ? [] : [`--require ${JSON.stringify(built('cjs/checkConditions.js'))}`]),
    ...(runner === 'node' ? [`--import ${pathToFileURL(built('esm/checkNode.js')).href}`] : []),
  ];
}
