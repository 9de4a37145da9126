// Most times and ids in a snapshot are plain noise. One lookup in all the evidence together shows that, where the full
// decision asks each source and the real clock in turn. Whatever is in any doubt is left to the full decision.
import { testClockTimes } from '../../../platform/host/testClock.js';
import { testFile } from '../../../platform/host/testFile.js';
import { cached, lazy } from '../../../platform/support/shared.js';
import { DAY } from '../../../platform/support/times.js';
import { sourceWritings, storedWriting, type Writing } from './evidence.js';

/** Joins the small sets. A large fixture's is kept as it is, or each test file that imports it would copy it. */
function joined<T>(sets: readonly ReadonlySet<T>[]): ReadonlySet<T>[] {
  const small = new Set(sets.flatMap((set) => (set.size < 500 ? [...set] : [])));
  return [...(small.size > 0 ? [small] : []), ...sets.filter(({ size }) => size >= 500)];
}

/** What some texts hold between them. */
class Index {
  readonly uuids = lazy(() => joined(this.writings.map(({ uuids }) => uuids())));
  /** In UTC, to the millisecond. */
  readonly timesOfDay = lazy(() => joined(this.writings.map(({ times }) => times().timesOfDay(1))));

  constructor(private readonly writings: readonly Writing[]) {}
}

const indexes = new WeakMap<readonly Writing[], Index>();

/** It lasts for one print. */
class Gathered {
  readonly hasFakeClock = lazy(() => testClockTimes().length > 0);
  readonly sources = lazy(() => cached(indexes, sourceWritings(), (writings) => new Index(writings)));
  readonly stored = storedWriting();
}

/** `undefined` while `explain` is asking, since it needs the reasons. */
function gathered(): Gathered | undefined {
  const file = testFile();
  file.evidenceCount++;
  return file.onEvidence ? undefined : ((file.gathered ??= new Gathered()) as Gathered);
}

/** @param uuid in lower case */
export function isUuidWrittenNowhere(uuid: string): boolean {
  const all = gathered();
  if (all === undefined) return false;
  for (const written of all.sources().uuids()) if (written.has(uuid)) return false;
  return !all.stored?.uuids().has(uuid);
}

/**
 * Whether the test's clock is real, and nothing written has an instant's time of day.
 * @param shifts how far daylight saving may have moved it
 */
export function isTimeWrittenNowhere(instant: number, shifts: readonly number[]): boolean {
  const all = gathered();
  if (all === undefined || all.hasFakeClock() || all.stored?.times().hasInstant(instant)) return false;
  for (const written of all.sources().timesOfDay())
    for (const shift of shifts) if (written.has((instant + shift) % DAY)) return false;
  return true;
}
