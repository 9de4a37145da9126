import type { Refusal } from '../../model/members/flags.js';
import type { CompareNames } from '../../model/members/order.js';
import { isObject } from '../../platform/support/kinds.js';
import { firstThatHolds } from '../decide/failures.js';
import type { Cause, Place } from '../decide/place.js';
import type { Session } from '../decide/session.js';
import type { Named, ValueRules } from '../match/automaton.js';
import type { RuleOf } from '../match/ranked.js';
import type { Layout, PrintContext, Style } from '../tree/layout.js';
import { Branch, type Key, type Node } from '../tree/nodes.js';
import type { Limits } from './limits.js';

/** An object that is about to be printed, and where. */
export interface Opening {
  readonly place: Place;
  readonly session: Session;
  /** The frame of its holder, or where a runner or another serializer asked for it. */
  readonly outer: PrintContext;
  /** As the runner counts depth, for `maxDepth`. */
  readonly depth: number;
  /** The innermost frame that is open. */
  readonly above: Frame | undefined;
  /** How many frames it is inside. */
  readonly level: number;
  /** How many ancestors there were before this value and any that gave way to it. */
  readonly refCount: number;
}

export function identityOf({ original, value }: Place): unknown {
  return isObject(original) ? original : value;
}

/** The `unordered` that applies to a value. */
export function sorterAt(place: Place): RuleOf<'unordered'> | undefined {
  const own = firstThatHolds(place.rules.sorters, place);
  return own?.rule ?? place.replacements?.findLast(({ sorter }) => sorter)?.sorter;
}

/**
 * A value whose members the walk is in the middle of. Each kind of value is a subclass, which lists the
 * members and gives the style that opens and closes them. Only a frame's own methods change it.
 */
export abstract class Frame implements PrintContext {
  readonly place: Place;
  /** The rules for its members. */
  readonly rules: ValueRules;
  readonly layout: Layout;
  readonly depth: number;
  readonly branch: Branch;
  /** The `unordered` that sorts its items. */
  readonly sorter: RuleOf<'unordered'> | undefined;
  /** What is remembered of the name of the member last handed out. */
  named: Named | undefined = undefined;
  /** Items that a sparse list lacks. */
  holes = 0;
  protected index = 0;
  private ownKeys: Key[] | undefined = undefined;

  /** @param keys those of all its members if they are known, `[]` if they are not, and none for a list */
  constructor(
    readonly opening: Opening,
    style: Style,
    readonly length: number,
    keys?: readonly Key[],
    names?: CompareNames,
  ) {
    this.place = opening.place;
    this.rules = opening.place.rules.inside;
    this.layout = opening.outer.layout;
    this.depth = opening.depth + 1;
    this.sorter = style.form === 'object' ? undefined : sorterAt(opening.place);
    const sorting = this.sorter && { by: this.sorter.action.by === undefined ? undefined : [] };
    this.branch = new Branch(style, keys, names, sorting);
    this.branch.identity = identityOf(opening.place);
  }

  /** Only other serializers ask for it. */
  get indentation(): string {
    // An attribute's value stands one level further in than its name.
    let levels = this.isAtAttribute?.() ? 2 : 1;
    let { outer, place } = this.opening;
    for (; outer instanceof Frame; { outer, place } = outer.opening) levels += place.kind === 'attribute' ? 2 : 1;
    return outer.indentation + this.layout.config.indent.repeat(levels);
  }

  /** How many members the walk may have to visit. A sort needs them all, and `maxWidth` cuts only lists and Maps short. */
  get width(): number {
    const { form } = this.branch.style;
    return this.sorter || form === 'object' || form === 'element'
      ? this.length
      : Math.min(this.length, this.layout.config.maxWidth);
  }

  /** The next member that the walk has to decide. It is unread, unless no rule could hide it. */
  // eslint-disable-next-line @typescript-eslint/no-unused-vars
  next(_limits: Limits): Place | undefined {
    if (this.index < this.length && !this.isFull()) return this.member(this.index++);
    this.branch.unvisited = this.length - this.index;
    return undefined;
  }

  /** The key of the member last handed out, before any rule has changed it. */
  key?(): unknown;
  isAtAttribute?(): boolean;
  /** Why the `members` flags keep a member out. */
  refusalOf?(place: Place): Refusal | undefined;
  /** Is told of each member that is hidden. */
  noteHidden?(place: Place, cause: Cause): void;

  /** Shares the listing's keys for as long as the members printed are the members listed. */
  add(key: Key | undefined, node: Node): void {
    const { branch } = this;
    const at = branch.children.push(node) - 1;
    if (key === undefined || (this.ownKeys === undefined && branch.keys![at] === key)) return;
    branch.keys = this.ownKeys ??= branch.keys!.slice(0, at);
    this.ownKeys[at] = key;
  }

  close(): void {
    // A growing array keeps room to spare, which adds up over a big tree.
    this.branch.children = this.branch.children.slice();
  }

  protected abstract member(index: number): Place;

  /** One member past `maxWidth` shows that there are more. */
  protected isFull(): boolean {
    return this.branch.children.length > this.layout.config.maxWidth && this.width < this.length;
  }
}
