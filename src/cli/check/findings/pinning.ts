// The advice for what varies by a condition that is to be held still.
import { dirname } from 'node:path';
import { shownPath } from '../../terminal/text.js';
import { type ConditionName, CONDITIONS } from '../conditions/table.js';
import { manifestIn } from '../launch/project.js';
import type { Runner } from '../launch/run.js';
import type { Script } from '../launch/script.js';
import type { Cause } from './blame.js';

/** The user's script with the variables in front. For `a && b` they are exported, or they would reach only `a`. */
function pinned(pins: string, command: string): string {
  return /[&;|]/.test(command) ? `export ${pins} && ${command}` : `${pins} ${command}`;
}

/** `undefined` if none of the causes has a pin. */
export function pinningAdvice(causes: readonly Cause[], runner: Runner, script: Script): string | undefined {
  const pins = causes.flatMap((cause) => CONDITIONS[cause as ConditionName]?.pin ?? []).join(' ');
  if (pins === '') return undefined;
  // In a workspace it goes into the package's own script, since a task runner may not pass a variable on.
  const inner = runner.script && dirname(runner.script.manifest) !== script.root ? runner.script : undefined;
  const [folder, name] = inner ? [dirname(inner.manifest), inner.name] : [script.root, script.name];
  const written = name && manifestIn(folder).scripts?.[name];
  if (!written && typeof script.command === 'string') return `Pin it in the command:\n${pinned(pins, script.command)}`;
  const line = `${JSON.stringify(name ?? 'test')}: ${JSON.stringify(pinned(pins, written || script.shown))}`;
  return `Pin it in the test script of ${shownPath(`${folder}/package.json`)}:\n${line}`;
}
