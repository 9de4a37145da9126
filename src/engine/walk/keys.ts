import { Property } from '../../model/members/property.js';
import { testFile } from '../../platform/host/testFile.js';
import { quote } from '../../platform/support/describe.js';
import { sieveError } from '../../platform/support/errors.js';
import { isObject } from '../../platform/support/kinds.js';
import { quoteRule } from '../../rules/rule.js';
import { attempt, firstThatHolds, safePath } from '../decide/failures.js';
import { Place } from '../decide/place.js';
import { inheritKeep } from '../decide/visibility.js';
import type { MemberRules } from '../match/automaton.js';
import { findPlugin } from '../serializers/plugins.js';
import { CHILD, isPrimitive, type Key, type Node, placeholdersIn, verbatim } from '../tree/nodes.js';
import type { Frame } from './frame.js';

export interface KeyWalker {
  /** Walks a value that is printed or compared, but is no member. */
  walkKey(place: Place, frame: Frame): Node;
}

function keyPlace(value: unknown, member: Place, rules: MemberRules, kind: 'key' | 'sortKey' = 'key'): Place {
  return inheritKeep(new Place(member, kind, member.name, member.source, rules).hold(value));
}

function nameNode(name: string | symbol, place: Place, frame: Frame, walker: KeyWalker): Node {
  const { layout, rules, named } = frame;
  // The runners print an attribute's name themselves, past every serializer.
  if (typeof name === 'symbol' || (place.kind !== 'attribute' && findPlugin(layout.plugins.forPrimitives, name)))
    return walker.walkKey(keyPlace(name, place, rules.plain()), frame);
  const isUsual = name === place.name && place.keptAt === 0;
  if (isUsual && named!.isClean) return name;
  const { evidenceCount } = testFile();
  const node = frame.opening.session.scanner.string(name, rules.settings, place.keptAt);
  if (isUsual) named!.isClean = node === name && testFile().evidenceCount === evidenceCount;
  return node;
}

/** The key of a member that is shown, or `undefined` for an item of a list. */
export function keyOf(place: Place, frame: Frame, walker: KeyWalker): Key | undefined {
  const { branch } = frame;
  const { property, name } = place;
  if (branch.keys === undefined) return undefined;
  // Most names are as the last row's were: known to need nothing.
  if (
    property?.home === 'listed' &&
    frame.named!.isClean &&
    place.rules.renames.length + frame.layout.plugins.forPrimitives.length + place.keptAt === 0
  )
    return frame.key!() as Key;
  if (branch.style.form === 'element' && place.kind !== 'attribute') return CHILD;
  if (typeof name === 'number') {
    const node = walker.walkKey(keyPlace(frame.key!(), place, frame.rules.unnamed()), frame);
    return { name, node: node === undefined ? verbatim('undefined') : node };
  }
  const renamed = firstThatHolds(place.rules.renames, place);
  const node =
    property?.home === 'private' && !renamed
      ? verbatim(property.details?.qualifiedName ?? String(name))
      : nameNode(renamed?.rule.action.name ?? name, place, frame, walker);
  const listed = property || place.kind === 'attribute' ? (frame.key!() as Key) : undefined;
  if (node === name) return listed ?? { name };
  if (branch.names && (renamed || frame.rules.settings.textRewrites.length + placeholdersIn(node).length > 0))
    branch.sorting ??= { names: branch.names };
  return { name, order: listed?.order, isText: listed?.isText, node };
}

/** Stands for the sort key of an item that has no such member. It sorts as `undefined` does. */
const NO_SORT_KEY = verbatim('undefined');

/** What an item sorts by under `unordered(selector, by)`. It is masked like any value, so that order stays stable. */
export function sortKeyOf(place: Place, node: Node, frame: Frame, walker: KeyWalker): Node {
  const rule = frame.sorter!;
  const { by } = rule.action;
  const item = place.original;
  // These sort before every child, as they print.
  if (place.kind === 'attribute') return '';
  if (typeof by === 'function') {
    const value = attempt(rule, place, () => by(item as never));
    return walker.walkKey(keyPlace(value, place, frame.rules.unnamed(), 'sortKey'), frame);
  }
  const branch = !isPrimitive(node) && node.kind === 'branch' ? node : undefined;
  const at = branch?.children.findIndex((_, index) => branch.keys?.[index].name === by) ?? -1;
  if (at >= 0) return branch!.children[at];
  if (!(isObject(item) && by! in item)) return NO_SORT_KEY;
  // An item whose walk is put off will be read again.
  const isPutOff = branch?.style.why !== undefined;
  const readOnce = (): unknown => frame.opening.session.reader.read(item, new Property(by!, 'listed', undefined), true);
  const value = attempt(rule, place, (): unknown => (isPutOff ? readOnce() : Reflect.get(item, by!)));
  return walker.walkKey(keyPlace(value, place, place.rules.inside.named(by!).rules, 'sortKey'), frame);
}

/** A sort key that no item has is a typo, and would sort by something else in silence. */
export function checkSortKey({ sorter, branch, place, holes }: Frame): void {
  const { by } = sorter!.action;
  if (typeof by !== 'string' || branch.children.length < 2) return;
  const isItem = (at: number): boolean => branch.style.form !== 'element' || branch.keys![at].isChild === true;
  if (branch.sorting!.by!.filter((key, at) => key !== NO_SORT_KEY && isItem(at)).length > holes) return;
  throw sieveError(
    `${quoteRule(sorter!.data)} sorts by ${quote(by)}, which no item of ${safePath(place)} has. ` +
      'Name a member of the items, or leave the sort key out.',
  );
}
