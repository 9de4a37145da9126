// Two versions of a runner's file of snapshots.
import { concealed } from '../../../diagnose/secrets/secrets.js';
import { cached } from '../../../platform/support/shared.js';
import {
  type Entry,
  isNodes,
  keyOrder,
  readSnapshotFile,
  type SnapshotFile,
  statementFor,
} from '../../stored/external.js';
import { withLineEndsOf } from '../../stored/snapshot.js';
import { reformatted } from '../compare.js';
import type { Choice, Edit } from '../edit.js';
import { likenessOf, matchInTest } from '../matches.js';
import { byTest, type Outcome, type ReadFile, type Twins, twinsOf, type Versions, withoutCr } from './versions.js';

/** An assertion that is put in between others gives those after it other numbers. */
function entriesOfTest(given: Entry[], givenNews: Entry[]): Twins[] {
  if (given.length === 1 && givenNews.length === 1) return [{ old: given[0], now: givenNews[0] }];
  const numberOf = ({ key, test }: Entry): number => Number(key.slice(test.length));
  const [olds, news] = [given, givenNews].map((own) => own.toSorted((a, b) => numberOf(a) - numberOf(b)));
  if (olds.length === news.length) return news.map((now, at) => ({ old: olds[at], now }));
  const pairs = matchInTest(
    olds,
    news,
    ({ text }) => text,
    (old, now) => 0.1 + likenessOf(old, now),
  );
  const positions = new Map(olds.map(({ key }, at) => [key, at]));
  const byKey = news.flatMap(({ key }, at) => (positions.has(key) ? [[positions.get(key)!, at] as const] : []));
  const twins = twinsOf(olds, news, pairs.length === Math.min(olds.length, news.length) ? pairs : byKey);
  const alone = twins.find(({ old, now }) => !old || !now)!;
  return twins.map((own) =>
    own.old && own.now && own.old.key !== own.now.key ? { ...own, shiftedBy: alone.old ?? alone.now } : own,
  );
}

class ExternalFile {
  readonly twins: Twins[];
  readonly edits: Edit[] = [];
  private readonly before: SnapshotFile;
  private readonly after: SnapshotFile;

  constructor(private readonly versions: Versions) {
    [this.before, this.after] = [versions.old, versions.now].map((text) => readSnapshotFile(withoutCr(text ?? '')));
    this.twins = byTest(this.before.entries, this.after.entries).flatMap(([olds, news]) => entriesOfTest(olds, news));
    if (versions.old !== undefined && versions.now !== undefined) this.findReformatting();
  }

  private findReformatting(): void {
    const { before, after, edits } = this;
    const [oldHeader, header] = [before, after].map(headerOf);
    if (oldHeader !== header)
      edits.push(reformatted('the header', concealed(oldHeader.trim()), concealed(header.trim())));
    const olds = new Map(before.entries.map((entry) => [entry.key, entry]));
    const common = after.entries.filter(({ key }) => olds.has(key));
    if (common.some(({ key }, at) => at > 0 && olds.get(key)!.start < olds.get(common[at - 1].key)!.start))
      edits.push(reformatted('the order of the entries'));
    const isRespelled = (entry: Entry): boolean => {
      const old = olds.get(entry.key)!;
      const hasOtherLead = old.lead !== entry.lead && old !== before.entries[0] && entry !== after.entries[0];
      return hasOtherLead || (old.statement !== entry.statement && old.text === entry.text);
    };
    const hasOtherTail = before.tail !== after.tail && before.entries.length > 0 && after.entries.length > 0;
    if (hasOtherTail || common.some(isRespelled)) edits.push(reformatted('the quotes or spacing of the entries'));
  }

  write(outcomes: readonly Outcome[], isKept: Choice): string | undefined {
    const { versions, before, after } = this;
    // All that was reformatted is one change.
    const isNewForm =
      versions.now !== undefined &&
      after.entries.length > 0 &&
      (versions.old === undefined || this.edits.every(isKept));
    const [form, other] = isNewForm ? [after, before] : [before, after];
    if (outcomes.length === 0)
      return versions.old === undefined || (versions.now === undefined && before.entries.length > 0)
        ? undefined
        : headerOf(form);
    const isNode = isNodes(versions.path, form);
    const known = new Map([...other.entries, ...form.entries].map((entry) => [entry.key, entry]));
    const wanted = new Map(outcomes.map((outcome) => [outcome.home.key, outcome]));
    const statements = inRunnersOrder(form, other, isNode).flatMap((key) => {
      const outcome = wanted.get(key);
      if (outcome === undefined) return [];
      const entry = known.get(key)!;
      const same = [entry, outcome.home as Entry].find(({ text }) => text === outcome.text);
      const isFirst = entry === before.entries[0] || entry === after.entries[0];
      return {
        lead: isFirst ? '\n\n' : entry.lead,
        text: same?.statement ?? statementFor(entry.opening, outcome.text, isNode),
      };
    });
    const body = statements.map(({ lead, text }, at) => (at === 0 ? text : lead + text)).join('');
    const shape = form.entries.length > 0 ? form : other;
    return withLineEndsOf(versions.now ?? versions.old!, headerOf(shape) + body + shape.tail);
  }
}

function headerOf({ entries, tail }: SnapshotFile): string {
  return entries[0]?.lead ?? tail;
}

/** The keys of one version, with those that only the other has where the runner would put them. */
function inRunnersOrder(form: SnapshotFile, other: SnapshotFile, isNode: boolean): string[] {
  const [own, others] = [form, other].map(({ entries }) => entries.map(({ key }) => key));
  const [known, compare] = [new Set(own), keyOrder(isNode)];
  const isSorted = (keys: string[]): boolean => keys.every((key, at) => at === 0 || compare(keys[at - 1], key) <= 0);
  const isBun = /Bun Snapshot/.test(headerOf(form) + headerOf(other));
  if (!isBun && isSorted(own) && isSorted(others)) return [...new Set([...own, ...others])].sort(compare);
  const followers = new Map<string | undefined, string[]>();
  let last: string | undefined;
  for (const key of others) {
    if (known.has(key)) last = key;
    else cached(followers, last, () => []).push(key);
  }
  return [...(followers.get(undefined) ?? []), ...own.flatMap((key) => [key, ...(followers.get(key) ?? [])])];
}

export function readExternal(versions: Versions): ReadFile {
  const file = new ExternalFile(versions);
  return { ...versions, twins: file.twins, edits: file.edits, write: file.write.bind(file), canRestore: () => true };
}
