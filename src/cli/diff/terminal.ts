// Changes go in, and the report for a person at a terminal comes out.
import type { Change } from '../../snapshots/changes/edit.js';
import { type Colours, plural, visible, withCommas } from '../terminal/text.js';
import type { Compared } from './compared.js';
import { describe, type Row, WARNING_WORDS } from './describe.js';

const plain = (text: string): string => visible(text).replaceAll('\n', '\\n').replaceAll('\t', '  ');

function rowText({ sign, text, count }: Row, colours: Colours): string {
  const paint = { '-': colours.red, '+': colours.green, '~': String, '=': String }[sign];
  const times = count === undefined ? '' : colours.dim(`  × ${withCommas(count)}`);
  return `  ${paint(sign === '-' || sign === '+' ? `${sign} ${plain(text)}` : plain(text))}${times}`;
}

/** @param width of a value, or `Infinity` to show everything */
export function changeLines(change: Change, compared: Compared, width: number, colours: Colours): string[] {
  const { bold, dim, yellow, cyan } = colours;
  const { subject, rows, moreValues, places, morePlaces } = describe(change, compared, width);
  const heading = [(change.warnings.length > 0 ? yellow : cyan)(bold(change.kind)), subject && bold(plain(subject))];
  return [
    `${heading.filter(Boolean).join(' ')}  ${dim(`${plural(change.places.length, 'place')}, id ${change.id}`)}`,
    ...change.warnings.map((warning) => yellow(`  ! ${warning}: ${WARNING_WORDS[warning]}`)),
    ...rows.map((row) => rowText(row, colours)),
    ...(moreValues > 0 ? [dim(`  and ${plural(moreValues, 'other value')}`)] : []),
    ...places.map(({ where, test, path }) => `    ${dim(plain([where, test, path].filter(Boolean).join('  ')))}`),
    ...(morePlaces > 0 ? [dim(`    and ${withCommas(morePlaces)} more`)] : []),
  ];
}

export function terminalReport(compared: Compared, showsAll: boolean, columns: number, colours: Colours): string {
  const width = showsAll ? Infinity : Math.max(40, columns - 14);
  const changes = compared.changes.all.map((change) => changeLines(change, compared, width, colours).join('\n'));
  return [...changes, plain(compared.summary())].join('\n\n');
}
