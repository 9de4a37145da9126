import type { Refusal } from '../members/flags.js';
import { isGetter, readData, type Reader } from '../members/read.js';
import type { Slot } from '../members/slot.js';
import type { RuleData } from '../rules/action.js';
import { unwrap } from '../scopes/sieve.js';
import type { RuleList } from '../scopes/state.js';
import type { Context, Member, Subject } from '../selectors/context.js';
import { pathSegment } from '../selectors/path.js';
import { lazy } from '../support/shared.js';
import type { Key, Node } from '../tree/nodes.js';
import type { Entry, EntryOf } from './entry.js';
import type { Step } from './scope.js';

/** `key` is a Map's key or a sort key: printed or compared, but no member. */
export type PlaceKind = 'property' | 'entry' | 'item' | 'root' | 'key';

/** Why a member is hidden: a rule, or a flag and the rule that set it, if one did. */
export interface Cause {
  readonly entry: Entry | undefined;
  readonly refusal?: Refusal;
}

/** A value that gave way to another, by a rule or (with no entry) by its `toJSON`. */
export interface Replacement {
  readonly entry: Entry | undefined;
  readonly original: unknown;
  /** Whether the new value may hold others that the same rule is meant for. */
  readonly recurs: boolean;
}

/** What the walk decided of a member, kept only for `explain` and the matchers. */
export interface Decision {
  readonly children: Place[];
  hiddenBy?: Cause;
  maskedBy?: Entry;
  node?: Node;
  key?: Key;
  /** Of the collection that it is an item of. */
  readonly length: number;
  /** The rules that have matched so far, in the whole walk. */
  readonly used: Set<RuleData>;
}

const NOT_READ = Symbol('not read');

/** One member at one path. */
export class Place implements Subject {
  readonly level: number;
  readonly isGetter: boolean;
  /** The latest `keep` or `@shown` that matches. */
  shownBy: Entry | undefined = undefined;
  /** The rank of the latest `keep` that matches: earlier rules leave the value alone. */
  floor = 0;
  /** Whether something that a `pick` wants was found below. */
  leads = false;
  /** The rules of a `sieve` found here, until the walk takes them up. */
  sieveRules: RuleList | undefined = undefined;
  replacements: Replacement[] | undefined = undefined;
  /** The `unordered` that matched a Map or Set, for the list that its `toJSON` gave. */
  sorter: EntryOf<'unordered'> | undefined = undefined;
  decision: Decision | undefined = undefined;
  private current: unknown = NOT_READ;

  constructor(
    readonly parent: Place | undefined,
    readonly kind: PlaceKind,
    readonly name: string | symbol | number,
    readonly source: unknown,
    public step: Step,
    readonly slot: Slot | undefined,
    private readonly reader: Reader | undefined,
  ) {
    this.level = parent === undefined ? 0 : parent.level + 1;
    this.isGetter = slot !== undefined && isGetter(source as object, slot);
  }

  /** For a value that is already at hand. */
  static holding(
    value: unknown,
    parent: Place | undefined,
    kind: PlaceKind,
    name: Place['name'],
    source: unknown,
    step: Step,
  ): Place {
    const place = new Place(parent, kind, name, source, step, undefined, undefined);
    place.hold(value);
    return place;
  }

  get value(): unknown {
    if (this.current === NOT_READ) {
      const source = this.source as object;
      this.hold(this.slot ? this.reader!.read(source, this.slot, this.isGetter) : readData(source, this.name));
    }
    return this.current;
  }

  get isRead(): boolean {
    return this.current !== NOT_READ;
  }

  become(value: unknown, entry: Entry | undefined, recurs = false): void {
    (this.replacements ??= []).push({ entry, original: this.value, recurs });
    this.hold(value);
  }

  /** The places from the root's member down to this one. */
  trail(): Place[] {
    const places: Place[] = [];
    // eslint-disable-next-line @typescript-eslint/no-this-alias
    for (let place: Place = this; place.parent !== undefined; place = place.parent) {
      if (place.kind !== 'key') places.push(place);
    }
    return places.reverse();
  }

  path(nameOf: (place: Place) => Place['name'] = (place) => place.name): string {
    return `$${this.trail()
      .map((place) => pathSegment(nameOf(place)))
      .join('')}`;
  }

  context(): Context {
    const member = lazy(() => this.member());
    const { source } = this;
    const [value, path] = [(): unknown => this.value, (): string => this.path()];
    const depth = (): number => Math.max(0, this.trail().filter(({ kind }) => kind !== 'item').length - 1);
    return {
      get member() {
        return member();
      },
      get value() {
        return value();
      },
      source,
      get depth() {
        return depth();
      },
      get path() {
        return path();
      },
    };
  }

  private hold(value: unknown): void {
    const wrapped = unwrap(value);
    if (wrapped) this.sieveRules = wrapped.rules;
    this.current = wrapped ? wrapped.value : value;
  }

  private member(): Member {
    const { name, slot, kind } = this;
    const readsSource = this.parent?.step.scope.ambience.flags.typescript !== false;
    const property = this.isGetter ? 'getter' : 'field';
    // Getters, so that a predicate that does not ask costs no look at the class's source.
    return {
      name,
      kind: ({ property, entry: 'entry', item: 'item', root: 'root', key: 'item' } as const)[kind],
      get isPublic() {
        return !slot?.restriction(readsSource);
      },
      get isVirtual() {
        return slot?.isVirtual() ?? false;
      },
      get declaredBy() {
        return slot?.declaredBy(readsSource);
      },
      tags: slot?.lineage?.tagsOf(slot.name) ?? [],
    };
  }
}
