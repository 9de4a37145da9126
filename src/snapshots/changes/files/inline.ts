// Two versions of a test file. Only its inline snapshots are compared, and only they are written.
import { type InlineSlot, literalFor, readInline, type Splice, spliced, spliceFor } from '../../stored/inline.js';
import { type Snapshot, withLineEndsOf } from '../../stored/snapshot.js';
import { likenessOf, matchInTest } from '../matches.js';
import { byTest, type Outcome, type ReadFile, twinsOf, type Versions } from './versions.js';

const filled = (slot: InlineSlot | undefined): (InlineSlot & Snapshot) | undefined =>
  slot?.text === undefined ? undefined : (slot as InlineSlot & Snapshot);

export function readTestFile(versions: Versions): ReadFile {
  const { path, now: source = '' } = versions;
  const [olds, news] = [readInline(path, versions.old ?? ''), readInline(path, source)];
  const likeness = (old: InlineSlot, now: InlineSlot): number =>
    0.1 +
    Number(old.subject === now.subject) +
    (filled(old) && filled(now) ? likenessOf(filled(old)!, filled(now)!) : 0);
  const slots = byTest(olds, news).flatMap(([a, b]) =>
    twinsOf(
      a,
      b,
      matchInTest(a, b, (own) => `${own.subject}\0${own.text}`, likeness),
    ),
  );
  const emptied = new Map<Snapshot | InlineSlot | undefined, InlineSlot>(
    slots.flatMap(({ old, now }) => (now && !filled(now) ? [[old, now]] : [])),
  );
  const write = (outcomes: readonly Outcome[]): string | undefined => {
    const bySlot = new Map(
      outcomes.map((outcome) => [(outcome.now as InlineSlot | undefined) ?? emptied.get(outcome.old), outcome]),
    );
    const splices = news.flatMap((slot): Splice | [] => {
      const outcome = bySlot.get(slot);
      if (outcome?.text === slot.text) return [];
      if (outcome === undefined) return spliceFor(slot, undefined);
      const old = olds.find((own) => own === outcome.old && own.text === outcome.text);
      return spliceFor(
        slot,
        old ? withLineEndsOf(source, versions.old!.slice(old.start, old.end)) : literalFor(outcome.text, slot, source),
      );
    });
    return versions.now && spliced(source, splices);
  };
  const twins = slots
    .map(({ old, now }) => ({ old: filled(old), now: filled(now) }))
    .filter(({ old, now }) => old ?? now);
  return { ...versions, twins, edits: [], write, canRestore: (old) => emptied.has(old) };
}
