import type { Lineage } from '../members/lineage.js';
import type { Presentation } from '../rules/action.js';
import { constructorName } from '../support/kinds.js';
import { compareText } from '../support/text.js';
import { type Layout, MAP, SET } from '../tree/layout.js';
import type { Branch, Setting, Style } from '../tree/nodes.js';
import { holds } from './failures.js';
import { Frame, type Members } from './frames.js';
import { keyOrderAt, slotsAt } from './listing.js';
import type { Place } from './place.js';

const TYPED = ['Float32', 'Float64', 'Int8', 'Int16', 'Int32', 'Uint8', 'Uint8Clamped', 'Uint16', 'Uint32'];
const LIST_TAGS = new Set(['', ...TYPED].map((type) => `[object ${type}Array]`));

const JSON_OBJECT: Style = { open: 'JSON {', close: '}', arrow: ': ', collapsed: '[JSON]' };
const JSON_ARRAY: Style = { open: 'JSON [', close: ']', arrow: undefined, collapsed: '[JSON]' };

/** How a value with members opens and closes. */
export function styleOf(place: Place, tag: string, layout: Layout, presentation: Presentation | undefined): Style {
  const value = place.value as object;
  const { showsClassNames } = place.step.scope.ambience;
  if (place.replacements?.at(-1)!.entry?.action.kind === 'parseJson')
    return Array.isArray(value) ? JSON_ARRAY : JSON_OBJECT;
  if (typeof value === 'function') return layout.objectStyle(`class ${value.name}`.trim());
  if (tag !== '[object Object]' && presentation === undefined) {
    if (tag === '[object Map]') return MAP;
    if (tag === '[object Set]') return SET;
    if (tag === '[object Arguments]') return layout.listStyle('Arguments', true);
    if (LIST_TAGS.has(tag))
      return layout.listStyle(showsClassNames || !Array.isArray(value) ? value.constructor.name : 'Array');
  }
  return layout.objectStyle(showsClassNames ? (presentation?.name ?? constructorName(value)) : 'Object');
}

function newBranch(style: Style, keys: Branch['keys'], names: Branch['names']): Branch {
  return { kind: 'branch', style, children: [], keys, names, sorting: undefined, unvisited: 0 };
}

function membersOf(value: object, style: Style): Members {
  if (style === MAP) return { kind: 'entries', list: Array.from((value as Map<unknown, unknown>).entries()) };
  if (style === SET) return { kind: 'values', list: Array.from((value as Set<unknown>).values()) };
  return { kind: 'indexed', list: value as ArrayLike<unknown> };
}

export function sorterAt(place: Place): Frame['sorter'] {
  return (
    place.step.sorters.find((trail) => trail.entry.rank > place.floor && holds(trail, place))?.entry ?? place.sorter
  );
}

/** Starts an array, Map or Set. */
export function collectionFrame(place: Place, style: Style, outer: Setting, depth: number): Frame {
  const value = place.value as object;
  const branch = newBranch(style, style === MAP ? [] : undefined, undefined);
  const frame = new Frame(place, value, membersOf(value, style), branch, outer, depth);
  frame.sorter = sorterAt(place);
  if (frame.sorter) branch.sorting = { by: frame.sorter.action.by === undefined ? undefined : [] };
  return frame;
}

/** Starts an object, or a class for its statics. */
export function objectFrame(
  place: Place,
  style: Style,
  outer: Setting,
  depth: number,
  presentation: Presentation | undefined,
  lineage: Lineage | undefined,
): Frame {
  const source = presentation?.content ?? (place.value as object);
  let order = keyOrderAt(place, outer.layout);
  if (typeof order !== 'function' && sorterAt(place)) order = compareText;
  const list = slotsAt(place, source, lineage, order, presentation?.promoted);
  const branch = newBranch(style, list, typeof order === 'function' ? order : undefined);
  const frame = new Frame(place, source, { kind: 'slots', list }, branch, outer, depth);
  frame.lineage = lineage;
  return frame;
}

/** Marks an instance that is left empty because all its state is non-public. */
export function markIfNonPublic({ branch, lineage, source, scope, hidPublic, hidNonPublic }: Frame): void {
  if (!lineage || branch.children.length > 0 || hidPublic || scope.ambience.flags.nonPublic !== false) return;
  const hasMore = (): boolean => Reflect.ownKeys(source).length > 0 || lineage.hasPrivateState(source);
  if (hidNonPublic || (!lineage.isStatic && hasMore()))
    branch.style = { ...branch.style, open: `${branch.style.open}<non-public>` };
}
