// Pairs the assertions of several runs, and finds the paths at which a pair differs.
import { variationsIn } from '../../../diagnose/advice/compare.js';
import { printShape } from '../../../diagnose/advice/shape.js';
import { labelOf } from '../../../diagnose/advice/spot.js';
import { examplesOf, excerpts } from '../../../diagnose/advice/wording.js';
import { concealed } from '../../../diagnose/secrets/secrets.js';
import { cached } from '../../../platform/support/shared.js';
import { compareText } from '../../../platform/support/text.js';
import type { Assertion } from '../protocol.js';
import { printedBy, type Run } from '../launch/run.js';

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

/** One column in which two assertions differ. */
export interface Difference {
  /** As a report names it. */
  readonly label: string;
  /** What each has there, in full. */
  readonly texts: readonly string[];
  /** The same for a report: short, and without secrets. */
  readonly examples: readonly string[];
}

/** By column. */
export function differences(a: Assertion | undefined, b: Assertion | undefined): Map<string, Difference> {
  const found = new Map<string, Difference>();
  if (!differs(a, b)) return found;
  const printed = [printedBy(a!), printedBy(b!)];
  for (const variation of variationsIn(printed.map(({ shape }) => shape)))
    cached(found, variation.spot.column, () => ({
      label: labelOf(variation.spot),
      texts: variation.runs.map((run) => (run ? printShape(run.shape) : '(absent)')),
      examples: examplesOf(variation),
    }));
  const texts = printed.map(({ text }) => text);
  return found.size > 0
    ? found
    : found.set('$', { label: '$', texts, examples: excerpts(texts.map((text) => concealed(text))) });
}
