// Each assertion's rules come from its own few samples, so one member may get several that differ a little. Where one
// of them does the same for another assertion, that gets it too.
import { Comparison } from '../../../../diagnose/advice/compare.js';
import { codeOf, type Remedy, ruleOf } from '../../../../diagnose/advice/remedy.js';
import { replicaReplay } from '../../../../diagnose/advice/replica.js';
import { orNothing } from '../../../../platform/support/errors.js';
import { groupBy } from '../../../../platform/support/lists.js';
import { compareText } from '../../../../platform/support/text.js';
import { printedBy } from '../../launch/run.js';
import type { Assertion } from '../../protocol.js';

export interface Use {
  readonly remedy: Remedy;
  /** All the remedies for its assertion. */
  readonly remedies: readonly Remedy[];
  readonly samples: readonly Assertion[];
}

const MOST_CANDIDATES = 4;
const MOST_BYTES = 200_000;

/** A key that is equal for all rules about one member. */
export function familyOf({ maker, pack, options, columns }: Remedy): string {
  const name = maker === 'scrub' ? options!.as : /[^.]*$/.exec(columns[0] ?? '')![0];
  return `${maker} ${pack ?? name}`;
}

const usualLength = ({ values }: Remedy): number =>
  values?.[0].map(({ length }) => length).sort((a, b) => a - b)[1] ?? 0;

function serves(candidate: Remedy, { remedy, remedies, samples }: Use): boolean {
  if (codeOf(candidate) === codeOf(remedy)) return true;
  // Two generators may go by one name, and a form that holds for both would check neither.
  const isOtherGenerator = remedy.noise === 'generated' && Math.abs(usualLength(candidate) - usualLength(remedy)) > 2;
  if (candidate.noise !== remedy.noise || isOtherGenerator || samples[0].printedAt[2] > MOST_BYTES) return false;
  const [own, other] = [remedies, remedies.map((each) => (each === remedy ? candidate : each))].map((list) =>
    list.map(ruleOf),
  );
  return samples.every((sample) => {
    const replay = replicaReplay(printedBy(sample).shape);
    const [a, b] = orNothing(() => [replay(own), replay(other)]) ?? [];
    // Numbers on its placeholders only make it check more.
    const addsNumbers = candidate.options?.numbered && !remedy.options?.numbered;
    return a && b && (addsNumbers ? new Comparison([a.shape(), b.shape()]).variations.length === 0 : a.text === b.text);
  });
}

/** What takes the place of each remedy of one family. */
export function unified(uses: readonly Use[]): [Remedy, Remedy][] {
  const candidates = groupBy(uses, ({ remedy }) => codeOf(remedy))
    .sort((a, b) => b.length - a.length || compareText(codeOf(a[0].remedy), codeOf(b[0].remedy)))
    .slice(0, MOST_CANDIDATES)
    .map(([{ remedy }]) => ({ remedy, served: new Set(uses.filter((use) => serves(remedy, use))) }))
    .sort((a, b) => b.served.size - a.served.size);
  return uses.map((use) => {
    const { selectors, pattern, options } = candidates.find(({ served }) => served.has(use))?.remedy ?? use.remedy;
    return [use.remedy, { ...use.remedy, selectors, pattern, options }];
  });
}
