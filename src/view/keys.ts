import { quoteRule } from '../rules/rule.js';
import { quote } from '../support/describe.js';
import { sieveError } from '../support/errors.js';
import { isObject } from '../support/kinds.js';
import { isPrimitive, type Key, type Node, placeholdersIn, verbatim } from '../tree/nodes.js';
import { attempt, holds, safePath } from './failures.js';
import type { Frame } from './frames.js';
import { Place } from './place.js';
import type { Walker } from './walker.js';

function keyPlace(value: unknown, member: Place, frame: Frame, step = frame.scope.unnamed()): Place {
  const place = Place.holding(value, member, 'key', member.name, frame.source, step);
  place.floor = member.floor;
  return place;
}

function nameNode(name: string | symbol, place: Place, frame: Frame, walker: Walker): Node {
  const { layout, scope } = frame;
  const isClaimed =
    layout.plugins.forPrimitives.length > 0 && layout.plugins.forPrimitives.some((plugin) => plugin.test(name));
  if (typeof name === 'symbol' || isClaimed) return walker.walkKey(keyPlace(name, place, frame, scope.plain()), frame);
  const isUsual = name === place.name && place.floor === 0;
  if (isUsual && frame.named!.isClean) return name;
  const node = walker.scanner.string(name, scope.ambience, place.floor);
  if (isUsual) frame.named!.isClean = node === name;
  return node;
}

/** The key of a member that is shown, or `undefined` for an item of a list. */
export function keyOf(place: Place, frame: Frame, walker: Walker): Key | undefined {
  const { branch } = frame;
  const { slot, name } = place;
  if (branch.keys === undefined) return undefined;
  if (typeof name === 'number') {
    const node = walker.walkKey(keyPlace(frame.entryKey, place, frame), frame);
    return { name, order: 0, node: node === undefined ? verbatim('undefined') : node };
  }
  const { renames } = place.step;
  const renamed =
    renames.length === 0 ? undefined : renames.find((trail) => trail.entry.rank > place.floor && holds(trail, place));
  const node =
    slot?.home === 'private' && !renamed
      ? verbatim(slot.details?.qualifiedName ?? String(name))
      : nameNode(renamed?.entry.action.name ?? name, place, frame, walker);
  if (node === name) return slot ?? { name, order: 0 };
  if (branch.names && (renamed || placeholdersIn(node).length > 0)) branch.sorting ??= { names: branch.names };
  return { name, order: slot?.order ?? 0, node };
}

/** What an item sorts by under `unordered(selector, by)`. It is masked like any value, so that order stays stable. */
export function sortKeyOf(place: Place, node: Node, frame: Frame, walker: Walker): Node {
  const entry = frame.sorter!;
  const { by } = entry.action;
  const item = place.replacements ? place.replacements[0].original : place.value;
  if (typeof by === 'function') {
    frame.hasSortKey = true;
    return walker.walkKey(
      keyPlace(
        attempt(entry, place, () => by(item as never)),
        place,
        frame,
      ),
      frame,
    );
  }
  const branch = !isPrimitive(node) && node.kind === 'branch' ? node : undefined;
  const at = branch?.children.findIndex((_, index) => branch.keys?.[index].name === by) ?? -1;
  if (at < 0 && !(isObject(item) && by! in item)) return undefined;
  frame.hasSortKey = true;
  if (at >= 0) return branch!.children[at];
  const value = attempt(entry, place, (): unknown => Reflect.get(item as object, by!));
  return walker.walkKey(keyPlace(value, place, frame, place.step.scope.named(by!).step), frame);
}

/** A sort key that no item has is a typo, and would sort by something else in silence. */
export function checkSortKey({ sorter, hasSortKey, branch, place }: Frame): void {
  const by = sorter?.action.by;
  if (typeof by !== 'string' || hasSortKey || branch.children.length < 2) return;
  throw sieveError(
    `${quoteRule(sorter!.rule)} sorts by ${quote(by)}, which no item of ${safePath(place)} has. ` +
      'Name a member of the items, or leave the sort key out.',
  );
}
