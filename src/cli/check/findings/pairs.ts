// Pairs the assertions of several runs, and finds the paths at which a pair differs.
import { columnOf } from '../../../diagnose/advice/compare.js';
import { comparisonOf } from '../../../diagnose/advice/suggest.js';
import { cached } from '../../../platform/support/shared.js';
import { compareText } from '../../../platform/support/text.js';
import type { Assertion } from '../protocol.js';
import { printedBy, type Run } from '../launch/run.js';
import { AS_PRINTED, replayOf } from './replica.js';

/** What another run has for an assertion of the first. Tests with one name and one call site may have swapped places. */
export function counterpart(assertion: Assertion, first: Run, other: Run): Assertion | undefined {
  const [own, others] = [first.assertions.get(assertion.key)!, other.assertions.get(assertion.key)];
  if (others?.length !== own.length) return undefined;
  if (own.length === 1) return others[0];
  return cached(pairings, others, () => pair(own, others)).get(assertion);
}

/** A loop can give one key thousands of assertions. Each run is paired with one first run only. */
const pairings = new WeakMap<readonly Assertion[], Map<Assertion, Assertion>>();

function pair(own: readonly Assertion[], others: readonly Assertion[]): Map<Assertion, Assertion> {
  const [a, b] = [own, others].map((list) => list.toSorted((x, y) => compareText(x.hash, y.hash)));
  const isSame = a.every(({ hash }, at) => hash === b[at].hash);
  return new Map((isSame ? a : own).map((assertion, at) => [assertion, (isSame ? b : others)[at]]));
}

export function differs(a: Assertion | undefined, b: Assertion | undefined): boolean {
  return a !== undefined && b !== undefined && a.hash !== b.hash;
}

/** For each path at which two assertions differ, with `[*]` for an index, its two texts. */
export function differences(a: Assertion | undefined, b: Assertion | undefined): Map<string, string[]> {
  const found = new Map<string, string[]>();
  if (!differs(a, b)) return found;
  const printed = [printedBy(a!), printedBy(b!)];
  const reports = printed.map(({ shape }) => replayOf(shape, AS_PRINTED).report);
  const { variations } = comparisonOf(reports);
  for (const { path, runs } of variations.length > 0 ? variations : comparisonOf(reports, true).variations)
    cached(found, columnOf(path), () => runs.map((run) => run?.print() ?? '(absent)'));
  return found.size > 0
    ? found
    : found.set(
        '$',
        printed.map(({ text }) => text),
      );
}
