import { cached } from '../support/shared.js';
import { isCollective, type Sample, signatureOf } from './samples.js';

/** The rule that makes a path steady. */
export type Remedy = 'mask' | 'mask with a label' | 'unordered' | 'omit';

export interface Variation {
  /** From the root, with `[*]` for items. */
  readonly path: string;
  readonly values: readonly [string, string];
  readonly remedy: Remedy;
}

/** All the members at one path, run by run. One rule covers a whole column, which keeps advice short. */
export interface Column {
  readonly path: string;
  readonly runs: readonly (readonly Sample[])[];
  readonly parent?: Column;
}

type Measure = (sample: Sample) => string;

function columnsBelow(column: Column): Column[] {
  const bySegment = new Map<string, Sample[][]>();
  column.runs.forEach((samples, run) => {
    for (const child of samples.flatMap(({ children }) => children)) {
      cached(bySegment, child.segment, () => column.runs.map(() => []))[run].push(child);
    }
  });
  return [...bySegment].map(([segment, runs]) => ({ path: column.path + segment, runs, parent: column }));
}

export function allColumns(column: Column): Column[] {
  return [column, ...columnsBelow(column).flatMap(allColumns)];
}

/** Whether the runs differ, with a column's members taken in any order. */
function varies({ runs }: Column, measure: Measure): boolean {
  return new Set(runs.map((samples) => JSON.stringify(samples.map(measure).sort()))).size > 1;
}

function variesInPlace({ runs }: Column): boolean {
  return new Set(runs.map((samples) => JSON.stringify(samples.map(signatureOf)))).size > 1;
}

/** The texts of the first member that differs between the first run and another. */
function twoValues({ runs: [first, ...others] }: Column, measure: Measure): [string, string] {
  const textOf = (sample: Sample | undefined): string => sample?.text() ?? '(absent)';
  for (const other of others) {
    const differs = (_: unknown, at: number): boolean =>
      (first[at] && measure(first[at])) !== (other[at] && measure(other[at]));
    const at = (first.length >= other.length ? first : other).findIndex(differs);
    if (at >= 0) return [textOf(first.at(at)), textOf(other.at(at))];
  }
  return [textOf(first.at(0)), textOf(others[0].at(0))];
}

/** What no rule about single members can steady: a value's own text, and how many items it has. */
function outlineOf({ head, children }: Sample): string {
  const labels = children.filter(isCollective).map(({ label }) => label);
  return [head, ...labels.sort()].join('\0');
}

/** Optional members recur. Keys that two runs each have to themselves are made afresh. */
function hasRandomKeys(below: readonly Column[]): boolean {
  const lonelyRuns = below.flatMap(({ runs }) => {
    const present = runs.flatMap((samples, run) => (samples.length > 0 ? run : []));
    return present.length === 1 ? present : [];
  });
  return new Set(lonelyRuns).size > 1;
}

/** Finds what varies, and applies each remedy to the samples, so that it hides no other variation. */
class Diagnosis {
  readonly found = new Map<string, Variation>();

  examine(column: Column): void {
    if (varies(column, outlineOf)) return this.cover(column, outlineOf);
    const below = columnsBelow(column);
    if (hasRandomKeys(below)) return this.cover(column, signatureOf);
    for (const members of below) {
      if (varies(members, () => '')) this.remove(members, () => '');
      else this.examine(members);
    }
    if (!varies(column, signatureOf)) return;
    if (!varies(column, (sample) => signatureOf({ ...sample, isSorted: true }))) return this.sort(column);
    // The same values, but moving from row to row.
    const leaves = allColumns(column).filter(({ runs }) => runs.flat().every(({ isBranch }) => !isBranch));
    for (const leaf of leaves) if (variesInPlace(leaf)) this.cover(leaf, signatureOf, true);
    if (varies(column, signatureOf)) this.cover(column, signatureOf);
  }

  private sort(column: Column): void {
    this.found.set(column.path, { path: column.path, values: twoValues(column, signatureOf), remedy: 'unordered' });
    for (const sample of column.runs.flat()) sample.isSorted = true;
  }

  /** A mask leaves nulls and quotes in sight. Where those vary too, the member has to go. */
  private cover(column: Column, measure: Measure, inPlace = false): void {
    const holds = (form: 0 | 1): boolean => {
      if (!inPlace) return !varies(column, ({ masked }) => masked[form]);
      return new Set(column.runs.map((samples) => samples.map(({ masked }) => masked[form]).join())).size === 1;
    };
    const form = ([0, 1] as const).find(holds);
    if (form === undefined) return this.remove(column, measure);
    this.record(column, measure, form === 0 ? 'mask' : 'mask with a label');
    for (const sample of column.runs.flat()) Object.assign(sample, { head: sample.masked[form], children: [] });
  }

  private remove(column: Column, measure: Measure): void {
    this.record(column, measure, 'omit');
    const removed = new Set(column.runs.flat());
    for (const holder of column.parent?.runs.flat() ?? [])
      holder.children = holder.children.filter((child) => !removed.has(child));
  }

  /** A rule for a member makes those below it needless. */
  private record(column: Column, measure: Measure, remedy: Remedy): void {
    const { path } = column;
    const values = this.found.get(path)?.values ?? twoValues(column, measure);
    for (const other of this.found.keys())
      if (other.startsWith(`${path}.`) || other.startsWith(`${path}[`)) this.found.delete(other);
    this.found.set(path, { path, values, remedy });
  }
}

export function rootColumn(roots: readonly Sample[]): Column {
  return { path: '$', runs: roots.map((root) => [root]) };
}

export function findVariations(roots: readonly Sample[]): Variation[] {
  const diagnosis = new Diagnosis();
  diagnosis.examine(rootColumn(roots));
  return [...diagnosis.found.values()];
}
