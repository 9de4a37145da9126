import { messageOf } from '../support/errors.js';
import { isPrimitive, type Key, type Node } from '../tree/nodes.js';
import type { PrinterConfig } from '../tree/plugins.js';
import type { Frame } from './frames.js';
import { MOST_CHARACTERS, MOST_LEVELS, outOfStack, tooDeep, tooLong } from './limits.js';
import type { Place } from './place.js';

const INDENT = 2;
/** The comma and the line break after a member. */
const LINE_END = 2;

/** No more than the node's own text will take, its members aside. */
function lengthOf(node: Node): number {
  if (isPrimitive(node)) return typeof node === 'string' ? node.length + 2 : 1;
  switch (node.kind) {
    case 'text': {
      let { length } = node.raw;
      for (const { start, end, placeholder } of node.spans) length += placeholder.plain.length - (end - start);
      return length;
    }
    case 'placeholder':
      return node.plain.length;
    case 'verbatim':
      return node.text.length;
    case 'branch':
      return node.style.open.length + node.style.close.length;
    case 'foreign':
      return 0;
  }
}

/** Measures the output as it is decided, in the default layout, so that a runaway value fails early. */
export class Meter {
  private characters = 0;
  private deepest: Place | undefined;

  /** @param level how far the member is indented, or 0 if another serializer lays it out */
  count(place: Place, level: number, key: Key | undefined, node: Node): void {
    if (place.level > MOST_LEVELS) throw tooDeep(place);
    const indentation = level * INDENT;
    const name = typeof key?.name === 'string' && key.node === undefined ? key.name.length + 4 : 0;
    this.characters += indentation + name + lengthOf(node) + (level === 0 ? 0 : LINE_END);
    if (this.characters > MOST_CHARACTERS) throw tooLong(place);
  }

  /** Refuses a list that is too long before any of it is walked. */
  expect(place: Place, items: number, config: PrinterConfig | undefined): void {
    const line = (place.level + 1) * INDENT + LINE_END;
    if (this.characters + Math.min(items, config?.maxWidth ?? Infinity) * line > MOST_CHARACTERS) throw tooLong(place);
  }

  /** A branch's holes, and the line that closes it. */
  countEnd(level: number, { holes, branch }: Frame): void {
    if (branch.children.length > 0) this.characters += holes * ((level + 1) * INDENT + LINE_END) + level * INDENT;
  }

  /** Notes a place at which the walk calls itself: a Map's key, or a value that another serializer handed back. */
  descend(place: Place): void {
    if (place.level > (this.deepest?.level ?? 0)) this.deepest = place;
  }

  /** Turns a stack overflow deep in a value into advice. Any other error stays as it is. */
  explain(error: unknown): unknown {
    const { deepest } = this;
    const isOverflow = /call stack size|too much recursion/.test(messageOf(error));
    return isOverflow && deepest !== undefined && deepest.level > 100 ? outOfStack(deepest) : error;
  }
}
