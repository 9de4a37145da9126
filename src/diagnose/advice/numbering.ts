// A mask with no number hides which ids are equal, and so lets a broken link pass.
import { cached } from '../../platform/support/shared.js';
import { wordsOf } from '../../platform/support/text.js';
import { SEARCHED_LENGTH } from '../../engine/tree/placeholders.js';
import type { Remedy } from './remedy.js';

/** Whether the same ones of some values are equal in every run. Two counters are equal only sometimes. */
function haveOnePattern(values: readonly (readonly string[])[]): boolean {
  const patternOf = (run: number): string => {
    const firsts = new Map<string, number>();
    return values.map((own, at) => cached(firsts, own[run], () => at)).join();
  };
  const first = patternOf(0);
  return values[0].every((_, run) => patternOf(run) === first);
}

/** What a rule calls its values. `order.id` and `orderId` are both an order. */
function labelOf({ options, columns, noise }: Remedy): string {
  const names = options?.as ? [options.as] : (columns[0].match(/[\p{L}_][\p{L}\p{N}_-]*/gu) ?? ['id']);
  const own = names.at(-1)!;
  if (noise !== 'counter') return own;
  const stem = wordsOf(own)
    .filter((word) => word !== 'id')
    .join(' ');
  return stem || (names.at(-2) ?? 'id');
}

const isReference = ({ maker, columns }: Remedy): boolean => maker === 'scrub' || !/\W_?id$/i.test(columns[0]);

/** Rules that mask the same values. */
function linkedGroups(remedies: readonly Remedy[]): Remedy[][] {
  let groups: Remedy[][] = [];
  for (const remedy of remedies) {
    const own = new Set(remedy.values!.map(String));
    const linked = groups.filter((group) =>
      group.some(({ values }) => values!.some((other) => own.has(String(other)))),
    );
    groups = [...groups.filter((group) => !linked.includes(group)), [...linked.flat(), remedy]];
  }
  return groups;
}

/** Values of one counter keep their distance in any order of the tests. */
function areInStep(groups: readonly Remedy[][]): boolean {
  const [first, ...others] = groups.map((group) => group[0].values![0].map(Number));
  return others.every((own) => new Set(own.map((value, run) => value - first[run])).size === 1);
}

/** A long value that a numbered mask has is found wherever else it stands, so it needs no scrub. */
function isFoundAnyway({ maker, values }: Remedy, group: readonly Remedy[]): boolean {
  const masked = new Set(
    group.flatMap((other) =>
      other.maker === 'mask' && other.options!.expect instanceof RegExp ? other.values!.map(String) : [],
    ),
  );
  return (
    maker === 'scrub' &&
    values!.every((own) => own.every(({ length }) => length >= SEARCHED_LENGTH) && masked.has(String(own)))
  );
}

/** The number 4 and the text "4" never share a placeholder, so the link between them would go unchecked. */
function hasNumberInText(group: readonly Remedy[]): boolean {
  const isOfText = ({ maker, options }: Remedy): boolean => maker === 'scrub' || options!.expect instanceof RegExp;
  const inText = new Set(group.filter(isOfText).flatMap(({ values }) => values!.map(String)));
  return group.some((remedy) => !isOfText(remedy) && remedy.values!.some((own) => inText.has(String(own))));
}

/** Numbers what is generated or counted, with one label for each source. A counter that cannot be numbered gets no rule. */
export function withNumbers(remedies: readonly Remedy[]): { remedies: Remedy[]; counters: Remedy[] } {
  let groups = linkedGroups(remedies.filter(({ noise }) => noise === 'generated' || noise === 'counter'));
  const counting = groups.filter((group) => group.some(({ noise }) => noise === 'counter'));
  // A reference that stands alone under its own label could take another counter's value, and print the same.
  const isUnsafe =
    counting.length > 1 &&
    counting.some((group) => group.length === 1 && group[0].values!.length === 1 && isReference(group[0]));
  const isOneCounter = isUnsafe && areInStep(counting);
  if (isOneCounter) groups = [...groups.filter((group) => !counting.includes(group)), counting.flat()];
  const [changed, counters, taken] = [new Map<Remedy, Remedy[]>(), [] as Remedy[], new Set<string>()];
  for (const group of groups) {
    const isCounter = group.some(({ noise }) => noise === 'counter');
    const isSteady = haveOnePattern(group.flatMap(({ values }) => values!));
    if (isCounter && (!isSteady || (isUnsafe && !isOneCounter) || hasNumberInText(group))) counters.push(...group);
    // A member's name says more than the word before a value in some text.
    const labels = group
      .toSorted((a, b) => Number(a.maker === 'scrub') - Number(b.maker === 'scrub'))
      .map(labelOf)
      .sort((a, b) => Number(a === 'id') - Number(b === 'id'));
    let as = isCounter && isOneCounter ? 'id' : labels[0];
    while (isCounter && taken.has(as)) as = `other ${as}`;
    taken.add(as);
    // A generated value that stands once equals nothing, so its rule can be shorter.
    const isLone = !isCounter && group.length === 1 && group[0].values!.length === 1;
    for (const remedy of isSteady && !isLone ? group : []) {
      const { expect } = remedy.options!;
      if (isFoundAnyway(remedy, group)) changed.set(remedy, []);
      else changed.set(remedy, [{ ...remedy, options: { as, numbered: true, expect } }]);
    }
  }
  return {
    remedies: remedies.flatMap((remedy) => (counters.includes(remedy) ? [] : (changed.get(remedy) ?? remedy))),
    counters,
  };
}
