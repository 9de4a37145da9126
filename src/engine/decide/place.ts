import { markupOf } from '../../model/markup/model.js';
import type { MemberRules } from '../match/automaton.js';
import type { RankedRule, RuleOf } from '../match/ranked.js';
import type { Settings } from '../match/settings.js';
import type { Refusal } from '../../model/members/flags.js';
import { Property } from '../../model/members/property.js';
import { hasGetter, isGetter, readData, type Reader } from '../../model/members/read.js';
import { unwrap } from '../../rules/scopes/sieve.js';
import type { RuleList } from '../../rules/scopes/state.js';
import { type Context, type Member, type Subject, SUBJECT } from '../../model/selectors/context.js';
import { pathSegment } from '../../model/selectors/path.js';
import { lazy } from '../../platform/support/shared.js';
import type { Key, Node } from '../tree/nodes.js';

/** A `key` is a Map's key, and a `sortKey` is only compared. Neither is a member. */
export type PlaceKind = 'property' | 'entry' | 'attribute' | 'item' | 'root' | 'key' | 'sortKey';

/** Why a member is hidden: a rule, or a flag and the rule that set it, if one did. */
export interface Cause {
  readonly rule: RankedRule | undefined;
  readonly refusal?: Refusal;
}

/** A value that gave way to another, by a rule or (with no rule) by its `toJSON`. */
export interface Replacement {
  readonly rule: RankedRule | undefined;
  readonly original: unknown;
  /** Whether the new value may hold others that the same rule is meant for. */
  readonly recurs?: boolean;
  /** The `unordered` that matched a Map or Set, and so sorts the list that its `toJSON` gave. */
  readonly sorter?: RuleOf<'unordered'>;
}

/** What the walk decided of a member, kept only for `explain` and the matchers. */
export interface Decision {
  readonly children: Place[];
  hiddenBy?: Cause;
  maskedBy?: RankedRule;
  node?: Node;
  key?: Key;
  /** What `exact` went by, for each time and id in it. */
  evidence?: readonly string[];
  /** Of the collection that it is an item of. */
  readonly length: number;
  /** Notes that a rule has matched. */
  readonly use: (rule: RankedRule) => void;
}

const NOT_READ = Symbol('not read');

/** One member at one path. Each field that changes has one writer, and the linter holds that. */
export class Place implements Subject {
  readonly level: number;
  readonly isGetter: boolean;
  /** Whether a getter that the runner would not run gave it. */
  readonly isFromClassGetter: boolean;
  /** Whether such a getter gave it, or something above it. */
  readonly isBelowGetter: boolean;
  /** False in a sort key. */
  readonly isPrinted: boolean;

  // Written by visibility.ts, as `rules` is.
  /** The latest `keep` or `@shown` that matches. */
  shownBy: RankedRule | undefined = undefined;
  /** The rank of the latest `keep` that matches, or 0. Rules of a lower rank leave the value alone. */
  keptAt = 0;
  /** Whether something that a `pick` wants was found below. */
  leadsToPick = false;

  // Written by recorder.ts.
  decision: Decision | undefined = undefined;

  // Written here.
  replacements: Replacement[] | undefined = undefined;
  private sieveRules: RuleList | undefined = undefined;
  private current: unknown = NOT_READ;

  constructor(
    readonly parent: Place | undefined,
    readonly kind: PlaceKind,
    readonly name: string | symbol | number,
    readonly source: unknown,
    public rules: MemberRules,
    readonly property?: Property,
    private readonly reader?: Reader,
    viaGetter = property !== undefined && isGetter(source as object, property),
  ) {
    this.level = parent === undefined ? 0 : parent.level + 1;
    this.isGetter = viaGetter;
    this.isFromClassGetter = this.isGetter && property!.home !== 'listed';
    this.isBelowGetter = this.isFromClassGetter || (parent !== undefined && parent.isBelowGetter);
    this.isPrinted = parent === undefined || (parent.isPrinted && kind !== 'sortKey');
  }

  get settings(): Settings {
    return this.rules.inside.settings;
  }

  get value(): unknown {
    if (this.current === NOT_READ) {
      const source = this.source as object;
      this.hold(this.property ? this.reader!.read(source, this.property, this.isGetter) : readData(source, this.name));
    }
    return this.current;
  }

  get isRead(): boolean {
    return this.current !== NOT_READ;
  }

  /** The value before any replacement. */
  get original(): unknown {
    return this.replacements ? this.replacements[0].original : this.value;
  }

  /** Gives it a value that is already at hand. */
  hold(value: unknown): this {
    const wrapped = unwrap(value);
    if (wrapped) this.sieveRules = wrapped.rules;
    this.current = wrapped ? wrapped.value : value;
    return this;
  }

  become(value: unknown, how: Omit<Replacement, 'original'>): void {
    (this.replacements ??= []).push({ ...how, original: this.value });
    this.hold(value);
  }

  /** The rules of a `sieve` that was found here. They are handed out once. */
  takeSieveRules(): RuleList | undefined {
    const rules = this.sieveRules;
    this.sieveRules = undefined;
    return rules;
  }

  /** The places from the root's member down to this one. */
  steps(): Place[] {
    const places: Place[] = [];
    // eslint-disable-next-line @typescript-eslint/no-this-alias
    for (let place: Place = this; place.parent !== undefined; place = place.parent) {
      if (place.kind !== 'key' && place.kind !== 'sortKey') places.push(place);
    }
    return places.reverse();
  }

  path(nameOf: (place: Place) => Place['name'] = (place) => place.name): string {
    return this.steps().reduce((path, place) => path + pathSegment(nameOf(place)), '$');
  }

  context(): Context {
    const member = lazy(() => this.member());
    const { source } = this;
    const [value, path] = [(): unknown => this.value, (): string => this.path()];
    const depth = (): number => Math.max(0, this.steps().filter(({ kind }) => kind !== 'item').length - 1);
    const context = {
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
    return Object.defineProperty(context, SUBJECT, { value: this });
  }

  sibling(name: string): { value: unknown } | undefined {
    if (this.kind === 'item') return this.parent!.sibling(name);
    const source = this.source as object;
    if (this.kind === 'property' && this.reader)
      return name in source
        ? { value: this.reader.read(source, new Property(name, 'listed', undefined), hasGetter(source, name)) }
        : undefined;
    const named =
      this.kind === 'attribute' ? new Map(markupOf(source)!.attributes()) : (source as Map<string, unknown>);
    return (this.kind === 'attribute' || this.kind === 'entry') && named.has(name)
      ? { value: named.get(name) }
      : undefined;
  }

  private member(): Member {
    const { name, property, kind } = this;
    const readsSource = this.parent?.settings.flags.typescript !== false;
    const access = this.isGetter ? 'getter' : 'field';
    // Getters, so that a predicate that does not ask costs no look at the class's source.
    return {
      name,
      kind: (
        {
          property: access,
          entry: 'entry',
          attribute: 'attribute',
          item: 'item',
          root: 'root',
          key: 'item',
          sortKey: 'item',
        } as const
      )[kind],
      get isPublic() {
        return !property?.restriction(readsSource);
      },
      get isVirtual() {
        return property?.isVirtual() ?? false;
      },
      get declaredBy() {
        return property?.declaredBy(readsSource);
      },
      tags: property?.classInfo?.tagsOf(property.name) ?? [],
    };
  }
}
