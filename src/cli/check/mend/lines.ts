// What `--write` did and left goes in, and comes out as lines of the report.
import { codeOf, lossOf } from '../../../diagnose/advice/remedy.js';
import { concealed } from '../../../diagnose/secrets/secrets.js';
import { groupBy } from '../../../platform/support/lists.js';
import { plural, shownPath } from '../../terminal/text.js';
import { TIME_TO_SET } from '../findings/clock.js';
import { about } from '../findings/finding.js';
import type { Assertion } from '../protocol.js';
import { storeOf } from './disk/recording.js';
import { isShared, type Placement } from './plan/placing.js';
import type { Plan, Planner } from './plan/planner.js';
import type { Trial } from './trial.js';

function whereIs(assertion: Assertion): string {
  const { file, line } = about(assertion);
  return line === null ? file! : `${file}:${line}`;
}

/** For one rule, in one or several places of a file. */
function lineFor(placements: readonly Placement[]): string {
  const [{ file, target, remedy, users, lucky }, ...others] = placements;
  const lines = [whereIs(users[0]), ...others.map((own) => about(own.users[0]).line)].join(', ');
  const count = `for ${plural(users.length + lucky.length, 'snapshot')}`;
  const added = `added ${codeOf(remedy)}`;
  const done = {
    configure: `${shownPath(file)}:${target.node.loc!.start.line}  ${added} to configure(), ${count}`,
    file: `${shownPath(file)}  ${added} to the whole file, ${count}`,
    test: `${lines}  ${added} to the test`,
    sieve: `${lines}  ${added}`,
  }[target.by];
  const loss = lossOf({ ...remedy, labels: [...new Set(placements.flatMap((own) => own.remedy.labels))] });
  return `${done}. ${loss ? `No longer checked: ${concealed(loss)}.` : 'It checks more than before.'}`;
}

export function linesFor(
  { tasks, placements, clocks }: Plan,
  { recorded, withSecrets }: Trial,
  { declined, unset }: Planner,
): string[] {
  const ofClocks = [...clocks].map(([file, { where }]) => {
    const scope = typeof where === 'string' ? 'the whole file' : plural(where.length, 'test');
    return `${shownPath(file)}  set the clock to ${TIME_TO_SET} for ${scope}. Its times are now checked.`;
  });
  const ofConstants = [...tasks.values()].flatMap(({ assertion, revealed, remedies }) =>
    revealed.length > 0 && !remedies.some(({ maker }) => maker === 'keep')
      ? `${whereIs(assertion)}  spelled out ${plural(new Set(revealed).size, 'value')}. It checks more than before.`
      : [],
  );
  const files = new Set([...recorded.keys()].map(storeOf));
  const lines = [
    ...ofClocks,
    ...groupBy(placements, (own) => (isShared(own) ? own : `${own.file} ${own.target.by} ${codeOf(own.remedy)}`)).map(
      lineFor,
    ),
    ...ofConstants,
    ...(recorded.size > 0 ? [`Recorded ${plural(recorded.size, 'snapshot')} in ${plural(files.size, 'file')}.`] : []),
    ...withSecrets.map((own) => `${whereIs(own)}  did not record its snapshot, which would hold what may be a secret`),
    ...[...unset].flatMap(([own, why]) =>
      declined.has(own) ? [] : `${whereIs(own)}  did not set its clock, since ${why}`,
    ),
    ...[...declined].map(([own, why]) => `${whereIs(own)}  left alone, since ${why}`),
  ];
  return [...new Set(lines)];
}
