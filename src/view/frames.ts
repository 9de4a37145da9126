import type { Lineage } from '../members/lineage.js';
import type { Reader } from '../members/read.js';
import type { Slot } from '../members/slot.js';
import type { Layout } from '../tree/layout.js';
import { type Branch, type Key, type Node, type Setting, verbatim } from '../tree/nodes.js';
import type { EntryOf } from './entry.js';
import { Place } from './place.js';
import type { Named, Scope } from './scope.js';

const HOLE = verbatim('');

/** The members of a value, in the form that suits its kind. */
export type Members =
  | { readonly kind: 'slots'; readonly list: readonly Slot[] }
  | { readonly kind: 'indexed'; readonly list: ArrayLike<unknown> }
  | { readonly kind: 'values'; readonly list: readonly unknown[] }
  | { readonly kind: 'entries'; readonly list: readonly (readonly [unknown, unknown])[] };

/** A branch that the walk is in the middle of. It is also the setting of that branch's members. */
export class Frame implements Setting {
  readonly scope: Scope;
  readonly layout: Layout;
  readonly length: number;
  /** The member last handed out, if it has a name. */
  named: Named | undefined = undefined;
  lineage: Lineage | undefined = undefined;
  sorter: EntryOf<'unordered'> | undefined = undefined;
  hasSortKey = false;
  /** For `{<non-public>}`: what kinds of member were hidden. */
  hidPublic = false;
  hidNonPublic = false;
  /** The nearest instance above whose getter made this plain value, and what that instance stores. */
  getterOwner: { readonly instance: object; held?: ReadonlySet<object> } | undefined = undefined;
  /** How many ancestors there were before this value and any that gave way to it. */
  refCount = 0;
  holes = 0;
  private index = 0;
  private ownKeys: Key[] | undefined = undefined;

  constructor(
    readonly place: Place,
    readonly source: object,
    readonly members: Members,
    readonly branch: Branch,
    private readonly outer: Setting,
    readonly depth: number,
  ) {
    this.scope = place.step.scope;
    this.layout = outer.layout;
    this.length = members.list.length;
  }

  /** Only other serializers ask for it. */
  get indentation(): string {
    let levels = 1;
    let { outer } = this;
    for (; outer instanceof Frame; outer = outer.outer) levels++;
    return outer.indentation + this.layout.config.indent.repeat(levels);
  }

  /** The real key of the Map entry last handed out. */
  get entryKey(): unknown {
    return (this.members.list[this.index - 1] as readonly unknown[])[0];
  }

  next(reader: Reader): Place | undefined {
    const { members, place, source, scope, length } = this;
    if (members.kind === 'indexed') {
      while (this.index < length && !(this.index in source) && !this.isFull()) this.skipHole();
    }
    if (this.index === length || this.isFull()) {
      this.branch.unvisited = length - this.index;
      return undefined;
    }
    const index = this.index++;
    switch (members.kind) {
      case 'slots': {
        const slot = members.list[index];
        this.named = scope.named(slot.name);
        return new Place(place, 'property', slot.name, source, this.named.step, slot, reader);
      }
      case 'indexed':
        return new Place(place, 'item', index, source, scope.item(index, length), undefined, reader);
      case 'values':
        return Place.holding(members.list[index], place, 'item', index, source, scope.item(index, length));
      case 'entries': {
        const [key, value] = members.list[index];
        const isNamed = typeof key === 'string' || typeof key === 'symbol';
        if (!isNamed) return Place.holding(value, place, 'item', index, source, scope.item(index, length));
        this.named = scope.named(key);
        return Place.holding(value, place, 'entry', key, source, this.named.step);
      }
    }
  }

  /** Shares the listing's keys for as long as the members printed are the members listed. */
  add(key: Key | undefined, node: Node): void {
    const { branch } = this;
    const at = branch.children.push(node) - 1;
    if (key === undefined || (this.ownKeys === undefined && branch.keys![at] === key)) return;
    branch.keys = this.ownKeys ??= branch.keys!.slice(0, at);
    this.ownKeys[at] = key;
  }

  private skipHole(): void {
    this.index++;
    this.holes++;
    this.branch.children.push(HOLE);
    this.branch.sorting?.by?.push(undefined);
  }

  /** One member past `maxWidth` shows that there are more. A sort needs them all. */
  private isFull(): boolean {
    const { children, sorting } = this.branch;
    return children.length > this.layout.config.maxWidth && sorting === undefined && this.members.kind !== 'slots';
  }
}
