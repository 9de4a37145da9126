// A plan goes in. Its folder gets all that the run's processes load, and the script's environment comes out.
import { copyFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { commandLine } from '../../terminal/text.js';
import { deliverTo, pathNameIn, planFileIn, preloadFlag, preloadIn, shimsIn } from '../inside/environment.js';
import { WITHOUT_TASK_CACHES } from '../inside/taskCaches.js';
import { type LogLine, type Plan, RUNNER_VARIABLE } from '../protocol.js';
import { isOnPath, scriptPath } from './project.js';

const quoted = (word: string): string => commandLine([word]);

/** A program that does something first, and then becomes the next one of its name on the PATH. */
function writeShim(folder: string, name: string, first: string): void {
  const script = `#!/bin/sh
${first}
others=
IFS=:
set -f
for entry in $PATH; do [ "$entry" = ${quoted(shimsIn(folder))} ] || others="\${others:+$others:}$entry"; done
PATH=$others
exec ${name} "$@"
`;
  writeFileSync(join(shimsIn(folder), name), script, { mode: 0o755 });
}

function writeShims(folder: string): void {
  const flag = quoted(preloadFlag(folder));
  const putBack = `case $NODE_OPTIONS in *${flag}*) ;; *) export NODE_OPTIONS=${flag}" $NODE_OPTIONS" ;; esac`;
  // Yarn gives its scripts a `yarn` that starts Node by its full path.
  for (const name of ['node', 'yarn'].filter(isOnPath)) writeShim(folder, name, putBack);
  // Bun's runner cannot be probed, and must not pass for a step that runs no test.
  const line = quoted(JSON.stringify({ escaped: 'bun test' } satisfies LogLine));
  const log = quoted(join(folder, 'bun.runner'));
  if (isOnPath('bun')) writeShim(folder, 'bun', `[ "$1" != test ] || echo ${line} >> ${log}`);
}

export function deliver(plan: Plan): NodeJS.ProcessEnv {
  const { folder, dist, given } = plan;
  writeFileSync(planFileIn(folder), JSON.stringify(plan));
  // A copy can be loaded before Yarn has opened the archive that the package may be in.
  copyFileSync(join(dist, 'cjs/checkPreload.js'), preloadIn(folder));
  mkdirSync(shimsIn(folder));
  if (process.platform !== 'win32') writeShims(folder);
  const env: NodeJS.ProcessEnv = {
    ...process.env,
    ...given,
    ...WITHOUT_TASK_CACHES,
    // The command may itself have been started by a test.
    [RUNNER_VARIABLE]: undefined,
    NODE_TEST_CONTEXT: undefined,
    // It names the folder, by which the run's processes are found, also where a script replaces the other variables.
    SNAPSIEVE_CHECK_RUN: folder,
  };
  env[pathNameIn(env)] = scriptPath().join(delimiter);
  deliverTo(env, folder);
  return env;
}
