// The members that an object has lost and gained go in. Out come the pairs in which one took the other's place.
import { wordsOf } from '../../platform/support/text.js';
import type { TreeNode } from '../stored/tree.js';
import { type BothSides, likenessOf } from './likeness.js';
import type { Pair } from './sequences.js';
import { isMasked } from './warnings.js';

/** Many members have such a value, so sharing one says little. */
const COMMON_VALUE = /^(?:.{0,3}|true|false|null|undefined|\{?\[Function.*|"?<[^<>]*>"?)$/;
const COMMON_WORD = /^(?:id|at|is|has|on|of|data|aria|\d+)$/;
const MOST_WEIGHED = 10_000;

function areNamesAlike({ name: a = '' }: TreeNode, { name: b = '' }: TreeNode): boolean {
  const words = wordsOf(a).filter((word) => !COMMON_WORD.test(word));
  return wordsOf(a).join('') === wordsOf(b).join('') || wordsOf(b).some((word) => words.includes(word));
}

/** A rename needs 2. */
function evidenceFor(old: TreeNode, now: TreeNode, sides: BothSides, isOnlyPair: boolean): number {
  const byName = Number(areNamesAlike(old, now));
  const alone = Number(isOnlyPair);
  if (sides.old.valueOf(old) === sides.now.valueOf(now)) {
    const isCommon = old.form === 'leaf' ? COMMON_VALUE.test(old.text) : old.children.length === 0;
    return (isCommon ? 1 + alone : 3) + byName;
  }
  if (old.form !== 'leaf' || now.form !== 'leaf') return likenessOf(old, now, sides) >= 0.5 ? 2 + byName : 0;
  // A mask goes by a name, so a new name is just when it stops or starts to apply.
  if (isMasked(old.text) !== isMasked(now.text))
    return Number((old.text[0] === '"') === (now.text[0] === '"')) + Math.max(alone, byName) + byName / 2;
  const isRespelled = wordsOf(old.name ?? '').join('') === wordsOf(now.name ?? '_').join('');
  return isRespelled && old.name ? 2 : byName + Number(byName > 0 && isMasked(old.text));
}

export function matchRenamed(olds: readonly TreeNode[], news: readonly TreeNode[], sides: BothSides): Pair[] {
  if (olds.length * news.length > MOST_WEIGHED) return [];
  const isOnlyPair = olds.length === 1 && news.length === 1;
  const offers = olds.flatMap((old, i) =>
    news.map((now, j) => ({ pair: [i, j] as Pair, evidence: evidenceFor(old, now, sides, isOnlyPair) })),
  );
  const pairs: Pair[] = [];
  for (const { pair } of offers.filter(({ evidence }) => evidence >= 2).sort((a, b) => b.evidence - a.evidence))
    if (!pairs.some(([old, now]) => old === pair[0] || now === pair[1])) pairs.push(pair);
  return pairs;
}
