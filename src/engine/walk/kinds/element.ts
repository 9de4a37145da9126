import { Place } from '../../decide/place.js';
import { habitsOf } from '../../serializers/habits.js';
import type { Attribute, DomNode, Markup } from '../../../model/markup/model.js';
import type { Refusal } from '../../../model/members/flags.js';
import type { CompareNames } from '../../../model/members/order.js';
import { compareText } from '../../../platform/support/text.js';
import type { Style } from '../../tree/layout.js';
import { CHILD, type Key } from '../../tree/nodes.js';
import { Frame, type Opening } from '../frame.js';

export const SHADOW_ROOT = 'shadowRoot';
const NOT_BY_RUNNER: Refusal = {
  flag: 'nonPublic',
  because: "the runner does not print it, and no keep('shadowRoot') asks for it",
  isOthers: true,
};

function isVitestMark([, value]: Attribute): boolean {
  return typeof value === 'string' && value.startsWith('__vitest_') && /__vitest_\d+__/.test(value);
}

function attributesAt({ place, outer }: Opening, markup: Markup): Attribute[] {
  let attributes = markup.attributes();
  if (attributes.some(isVitestMark) && habitsOf(outer.layout).dropsOwnMarks)
    attributes = attributes.filter((item) => !isVitestMark(item));
  const compare = comparatorAt(place);
  return attributes.length < 2 ? attributes : attributes.sort(([a], [b]) => compare(a, b));
}

function comparatorAt({ settings }: Place): CompareNames {
  const order = settings.order?.action.order;
  return typeof order === 'function' ? order : compareText;
}

/** An element or a fragment. Its attributes and its shadow root are named members, and its children are items. */
export class ElementFrame extends Frame {
  private readonly attributes: readonly Attribute[];
  private readonly shadowRoot: DomNode | undefined;
  private readonly children: readonly unknown[];

  constructor(opening: Opening, style: Style, markup: Markup) {
    const { place, outer } = opening;
    const habits = habitsOf(outer.layout);
    const [attributes, children] = [attributesAt(opening, markup), markup.children(habits.printsEmptyText)];
    const mayPrintShadow = place.rules.inside.mayShow || place.decision !== undefined || habits.printsShadowRoot;
    const shadowRoot = (mayPrintShadow && (place.value as DomNode).shadowRoot) || undefined;
    super(
      opening,
      style,
      attributes.length + Number(shadowRoot !== undefined) + children.length,
      [],
      comparatorAt(place),
    );
    this.attributes = attributes;
    this.shadowRoot = shadowRoot;
    this.children = children;
  }

  override isAtAttribute(): boolean {
    return this.index <= this.attributes.length;
  }

  override key(): Key {
    if (!this.isAtAttribute()) return CHILD;
    const [name, value] = this.attributes[this.index - 1];
    return { name, isText: typeof value === 'string' };
  }

  override refusalOf({ kind }: Place): Refusal | undefined {
    const isPrinted =
      kind !== 'property' || (habitsOf(this.layout).printsShadowRoot && this.shadowRoot!.children.length > 0);
    return isPrinted ? undefined : NOT_BY_RUNNER;
  }

  protected member(index: number): Place {
    const { place, rules, attributes, children } = this;
    const at = index - (this.length - children.length);
    if (at >= 0) return new Place(place, 'item', at, place.value, rules.item(at, children.length)).hold(children[at]);
    const [name, value] = attributes[index] ?? [SHADOW_ROOT, this.shadowRoot];
    this.named = rules.named(name);
    return new Place(
      place,
      index < attributes.length ? 'attribute' : 'property',
      name,
      place.value,
      this.named.rules,
    ).hold(value);
  }
}
