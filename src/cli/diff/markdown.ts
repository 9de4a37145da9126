// Changes go in, and a report for a pull request's comment or a job summary comes out. All that a user wrote stands in
// code spans and fences, where it can neither mention anybody nor open a tag.
import type { Change } from '../../snapshots/changes/edit.js';
import { plural, visible, withCommas } from '../terminal/text.js';
import type { Compared } from './compared.js';
import { describe, WARNING_WORDS } from './describe.js';

/** GitHub takes 65,536 characters for a comment. This leaves room for the last lines. */
const MOST_CHARACTERS = 58_000;
const WIDTH = 110;

function backticksFor(text: string, least: number): string {
  return '`'.repeat((text.match(/`+/g) ?? []).reduce((most, { length }) => Math.max(most, length + 1), least));
}

function code(given: string): string {
  const text = visible(given.length > 300 ? `${given.slice(0, 300)}…` : given).replaceAll('\n', '\\n');
  const [ticks, pad] = [backticksFor(text, 1), /^[` ]|[` ]$/.test(text) ? ' ' : ''];
  return ticks + pad + text + pad + ticks;
}

function section(change: Change, compared: Compared, width: number): string {
  const { subject, rows, moreValues, places, morePlaces } = describe(change, compared, width);
  const lines = rows.map(({ sign, text, count }) => {
    const line = `${sign === '-' || sign === '+' ? sign : ' '} ${visible(text).replaceAll('\n', '\\n')}`;
    return count === undefined ? line : `${line}  × ${count}`;
  });
  const values = [...lines, ...(moreValues > 0 ? [`  and ${plural(moreValues, 'other value')}`] : [])].join('\n');
  const list = places.map(({ where, test, path }) => `- ${[where, test, path].filter(Boolean).map(code).join(' · ')}`);
  const parts = [
    `### ${change.warnings.length > 0 ? '⚠️ ' : ''}${change.kind}${subject && ` ${code(subject)}`}`,
    `${plural(change.places.length, 'place')}, id \`${change.id}\`.${change.warnings.map((own) => ` **${own}**: ${WARNING_WORDS[own]}.`).join('')}`,
    values && `${backticksFor(values, 3)}diff\n${values}\n${backticksFor(values, 3)}`,
    [...list, ...(morePlaces > 0 ? [`- and ${withCommas(morePlaces)} more`] : [])].join('\n'),
  ];
  return parts.filter(Boolean).join('\n\n');
}

export function markdownReport(compared: Compared, showsAll: boolean): string {
  const { all } = compared.changes;
  const problems = compared.problems.slice(0, 20).map((problem) => `- ${code(problem)}`);
  const moreProblems = compared.problems.length - problems.length;
  const parts = ['## Snapshots', compared.summary(code)];
  if (problems.length > 0)
    parts.push(`**Not compared:**\n\n${problems.join('\n')}${moreProblems > 0 ? `\n- and ${moreProblems} more` : ''}`);
  let [size, count] = [parts.join('\n\n').length, 0];
  for (const change of all) {
    const fitting = (showsAll ? [Infinity, WIDTH] : [WIDTH])
      .map((width) => section(change, compared, width))
      .find((text) => size + text.length < MOST_CHARACTERS);
    if (fitting === undefined) break;
    parts.push(fitting);
    [size, count] = [size + fitting.length + 2, count + 1];
  }
  const left = all.slice(count);
  const warned = left.filter(({ warnings }) => warnings.length > 0).length;
  if (left.length > 0)
    parts.push(
      `**Left out for room:** ${plural(left.length, 'more change')}, ${warned} with a warning. Run \`npx snapsieve diff\` to see them.`,
    );
  return parts.join('\n\n');
}
