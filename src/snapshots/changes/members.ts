// The children of an old and a new branch go in, and the pairs that are the same child come out.
import type { TreeNode } from '../stored/tree.js';
import type { Ids } from './ids.js';
import { matchItems } from './items.js';
import type { BothSides, Contents } from './likeness.js';
import { matchRenamed } from './renames.js';
import type { Pair } from './sequences.js';

/** Members are paired by their keys, or else as renamed. Items, and members whose keys do not tell, by their content. */
export function matchChildren(
  olds: readonly TreeNode[],
  news: readonly TreeNode[],
  sides: BothSides,
  ids: Ids,
): { pairs: Pair[]; renamed: Pair[] } {
  const isInStep =
    olds.length === news.length &&
    olds.every(({ key }, at) => key === news[at].key && key !== '' && !key.includes('<'));
  if (isInStep) return { pairs: olds.map((_, at) => [at, at]), renamed: [] };
  const byKey = (nodes: readonly TreeNode[], side: Contents): Map<string, number> => {
    const positions = new Map<string, number>();
    nodes.forEach(
      ({ key }, at) => key !== '' && positions.set(side.plain(key), positions.has(side.plain(key)) ? -1 : at),
    );
    return positions;
  };
  const [oldKeys, keys] = [byKey(olds, sides.old), byKey(news, sides.now)];
  const pairs: Pair[] = [];
  const [gone, come, oldItems, items]: number[][] = [[], [], [], []];
  const sort = (node: TreeNode, at: number, isNew: boolean): void => {
    const key = (isNew ? sides.now : sides.old).plain(node.key);
    const [old, now] = [oldKeys.get(key), keys.get(key)];
    const isAlone = old === undefined || now === undefined;
    if (key === '' || old === -1 || now === -1 || (isAlone && ids.in(node.key).length > 0))
      (isNew ? items : oldItems).push(at);
    else if (isAlone) (isNew ? come : gone).push(at);
    else if (isNew) pairs.push([old, now]);
  };
  olds.forEach((node, at) => sort(node, at, false));
  news.forEach((node, at) => sort(node, at, true));
  const among = (a: number[], b: number[], find: (x: TreeNode[], y: TreeNode[]) => Pair[]): Pair[] =>
    a.length === 0 || b.length === 0
      ? []
      : find(
          a.map((at) => olds[at]),
          b.map((at) => news[at]),
        ).map(([i, j]) => [a[i], b[j]]);
  const areKeysAlike = (old: TreeNode, now: TreeNode): boolean =>
    ids.withoutNumbers(old.key) === ids.withoutNumbers(now.key);
  return {
    pairs: pairs
      .concat(among(oldItems, items, (x, y) => matchItems(x, y, sides, areKeysAlike)))
      .sort((x, y) => x[1] - y[1]),
    renamed: among(gone, come, (x, y) => matchRenamed(x, y, sides)),
  };
}
