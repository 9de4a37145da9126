// Findings go in, and the text for a person comes out.
import picocolors from 'picocolors';
import { quote as forShell } from 'shell-quote';
import { columnOf } from '../../diagnose/advice/compare.js';
import { cached } from '../../platform/support/shared.js';
import { compareText } from '../../platform/support/text.js';
import type { Finding } from './findings/finding.js';

type Colours = ReturnType<typeof picocolors.createColors>;

export interface Summary {
  readonly assertions: number;
  readonly runs: number;
  readonly notes: readonly string[];
  /** What `--write` did, a line for each thing. */
  readonly changes: readonly string[];
  /** The arguments that repeat the run. */
  readonly again: readonly string[];
}

const KINDS = ['varies', 'masked', 'unused', 'unchecked'] as const;
const MOST_PLACES = 4;

export function plural(count: number, word: string): string {
  return `${count.toLocaleString('en')} ${word}${count === 1 ? '' : 's'}`;
}

/** A value's text must not steer the terminal. */
function visible(text: string): string {
  // eslint-disable-next-line no-control-regex
  return text.replace(/[\0-\x08\x0b-\x1f\x7f]/g, (char) => `\\x${char.charCodeAt(0).toString(16).padStart(2, '0')}`);
}

function placeOf({ file, line, test }: Finding, { bold, dim }: Colours): string {
  return [bold(`${file ?? 'The suite'}${line === null ? '' : `:${line}`}`), test && dim(visible(test))]
    .filter(Boolean)
    .join('  ');
}

function headingOf({ kind, path, causes, values }: Finding, colours: Colours): string {
  const paint = { varies: colours.red, masked: colours.yellow, unused: colours.yellow, unchecked: colours.magenta }[
    kind
  ];
  const rest = {
    varies: `${path}, by ${causes.join(' and ')}`,
    masked: `${path}, though it is the same in every run`,
    unused: `${values[0]} matches nothing`,
    unchecked: '',
  }[kind];
  return `${paint(kind)} ${visible(rest)}`.trimEnd();
}

function groupText(group: readonly Finding[], colours: Colours): string {
  const [first] = group;
  const places = [...new Set(group.map((finding) => placeOf(finding, colours)))];
  const labels = { varies: ['one run:', 'another:'], masked: ['value:'], unused: [], unchecked: [] }[first.kind];
  // A line of advice that follows one with a colon at its end is code to paste.
  const advice = first.advice
    .split('\n')
    .map((line, at, all) => (all[at - 1]?.endsWith(':') ? `  ${colours.cyan(line)}` : line));
  return [
    ...places.slice(0, MOST_PLACES),
    ...(places.length > MOST_PLACES ? [colours.dim(`and ${places.length - MOST_PLACES} more`)] : []),
    `  ${headingOf(first, colours)}`,
    ...labels.map((label, at) => `    ${colours.dim(label)} ${visible(first.values[at])}`),
    ...advice.map((line) => `    ${line}`),
  ].join('\n');
}

export function sorted<T extends Finding>(findings: readonly T[]): T[] {
  return findings.toSorted(
    (a, b) =>
      KINDS.indexOf(a.kind) - KINDS.indexOf(b.kind) ||
      compareText(a.file ?? '', b.file ?? '') ||
      (a.line ?? 0) - (b.line ?? 0),
  );
}

export function reportText(findings: readonly Finding[], summary: Summary, hasColour: boolean): string {
  const colours = picocolors.createColors(hasColour);
  const groups = new Map<string, Finding[]>();
  for (const finding of sorted(findings)) {
    const { kind, path, causes, values, advice } = finding;
    cached(
      groups,
      JSON.stringify([kind, columnOf(path ?? ''), causes, kind === 'unused' && values, advice]),
      () => [],
    ).push(finding);
  }
  const counts = KINDS.flatMap((kind) => {
    const count = findings.filter((finding) => finding.kind === kind).length;
    return count === 0 ? [] : `${count} ${kind}`;
  });
  const verdict = counts.length === 0 ? colours.green('no findings') : counts.join(', ');
  const ending = [
    ...summary.notes,
    `Checked ${plural(summary.assertions, 'snapshot')} in ${plural(summary.runs, 'run')}: ${verdict}${summary.changes.length > 0 ? ' left' : ''}.`,
    colours.dim(`To repeat: npx snapsieve ${forShell([...summary.again]).replace(/\\([,=:@])/g, '$1')}`),
  ];
  const parts = [
    summary.changes.join('\n'),
    ...[...groups.values()].map((group) => groupText(group, colours)),
    ending.join('\n'),
  ];
  return parts.filter(Boolean).join('\n\n');
}

export function reportJson(findings: readonly Finding[], assertions: number): string {
  const plain = sorted(findings).map(({ kind, file, line, test, path, causes, values, advice }) => ({
    kind,
    file,
    line,
    test,
    path,
    causes,
    values,
    advice,
  }));
  return JSON.stringify({ version: 1, assertions, findings: plain }, null, 2);
}
