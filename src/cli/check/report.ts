// Findings go in, and the text for a person comes out.
import { columnOf } from '../../diagnose/advice/spot.js';
import { cached } from '../../platform/support/shared.js';
import { compareText } from '../../platform/support/text.js';
import { type Colours, commandLine, plural, visible } from '../terminal/text.js';
import type { Finding } from './findings/finding.js';

export interface Summary {
  /** What was run. */
  readonly command: string;
  readonly assertions: number;
  readonly runs: number;
  readonly notes: readonly string[];
  /** What `--write` did, a line for each thing. */
  readonly edits: readonly string[];
  /** The arguments that repeat the run. */
  readonly again: readonly string[];
}

const KINDS = ['varies', 'masked', 'unused', 'unchecked'] as const;
const MOST_PLACES = 4;

function placeOf({ file, line, test }: Finding, { bold, dim }: Colours): string {
  return [bold(`${visible(file ?? 'The suite')}${line === null ? '' : `:${line}`}`), test && dim(visible(test))]
    .filter(Boolean)
    .join('  ');
}

function headingOf({ kind, path, column, causes, values }: Finding, colours: Colours): string {
  const paint = { varies: colours.red, masked: colours.yellow, unused: colours.yellow, unchecked: colours.magenta }[
    kind
  ];
  const rest = {
    varies: `${path}, by ${causes.join(' and ')}`,
    masked: `${path}, though it is ${column ? 'always as far from the present' : 'the same in every run'}`,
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
  const advice = visible(first.advice)
    .split('\n')
    .map((line, at, all) =>
      all[at - 1]?.endsWith(':') && first.kind !== 'unchecked' ? `  ${colours.cyan(line)}` : line,
    );
  return [
    ...places.slice(0, MOST_PLACES),
    ...(places.length > MOST_PLACES ? [colours.dim(`and ${places.length - MOST_PLACES} more`)] : []),
    `  ${headingOf(first, colours)}`,
    ...labels.map((label, at) => `    ${colours.dim(label)} ${visible(first.values[at])}`),
    ...advice.map((line) => `    ${line}`),
  ].join('\n');
}

function sorted<T extends Finding>(findings: readonly T[]): T[] {
  return findings.toSorted(
    (a, b) =>
      KINDS.indexOf(a.kind) - KINDS.indexOf(b.kind) ||
      compareText(a.file ?? '', b.file ?? '') ||
      (a.line ?? 0) - (b.line ?? 0),
  );
}

/** Such as `3 members vary, in 72 snapshots`. The findings are of one kind. */
function countOf(findings: readonly Finding[]): string[] {
  if (findings.length === 0) return [];
  const [{ kind }] = findings;
  if (kind === 'unchecked') return [`${findings.length} unchecked`];
  if (kind === 'unused') return [`${plural(findings.length, 'rule')} unused`];
  // A whole text has no name, so there the advice tells one member from another.
  const members = new Set(findings.map(({ path, advice }) => (path === '$' ? advice : columnOf(path!)))).size;
  const snapshots = new Set(findings.map(({ assertion }) => assertion)).size;
  const verb = { varies: ['varies', 'vary'], masked: ['is masked', 'are masked'] }[kind][Number(members > 1)];
  return [`${plural(members, 'member')} ${verb}, in ${plural(snapshots, 'snapshot')}`];
}

export function reportText(findings: readonly Finding[], summary: Summary, colours: Colours): string {
  const groups = new Map<string, Finding[]>();
  for (const finding of sorted(findings)) {
    const { kind, path, causes, values, advice } = finding;
    cached(
      groups,
      JSON.stringify([kind, columnOf(path ?? ''), causes, kind === 'unused' && values, advice]),
      () => [],
    ).push(finding);
  }
  const counts = KINDS.flatMap((kind) => countOf(findings.filter((finding) => finding.kind === kind)));
  const verdict = counts.length === 0 ? colours.green('no findings') : counts.join('; ');
  const ending = [
    ...summary.notes,
    `Checked ${plural(summary.assertions, 'snapshot')} in ${plural(summary.runs, 'run')}: ${verdict}${summary.edits.length > 0 ? ' left' : ''}.`,
    colours.dim(`To repeat: npx snapsieve ${visible(commandLine(summary.again))}`),
  ];
  const parts = [
    visible(summary.edits.join('\n')),
    ...[...groups.values()].map((group) => groupText(group, colours)),
    ending.join('\n'),
  ];
  const body = parts.filter(Boolean);
  return [colours.dim(`Ran: ${visible(summary.command)}`), ...body].join(body.length > 1 ? '\n\n' : '\n');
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
