import { safePath } from '../decide/failures.js';
import type { Place } from '../decide/place.js';
import { messageOf } from '../../platform/support/errors.js';
import { isPrimitive, type Key, MaskedString, type Node } from '../tree/nodes.js';

const MOST_LEVELS = 2000;
export const MOST_CHARACTERS = 64_000_000;

function abbreviate(path: string): string {
  return path.length <= 120 ? path : `${path.slice(0, 60)} … ${path.slice(-60)}`;
}

/** Thrown at a limit. `view` turns it into an error with advice. */
export class Overrun extends Error {
  constructor(
    readonly place: Place,
    problem: string,
  ) {
    super(`snapsieve: ${problem}`);
  }
}

function tooDeep(place: Place): Overrun {
  return new Overrun(place, `the value is nested past the limit of 2,000 levels at ${abbreviate(safePath(place))}.`);
}

function outOfStack(place: Place): Overrun {
  return new Overrun(
    place,
    `the value is nested too deeply at ${abbreviate(safePath(place))}: Map keys, props, and what other serializers print, ` +
      'run out of stack before the limit of 2,000 levels.',
  );
}

export function tooLong(place: Place): Overrun {
  return new Overrun(
    place,
    `the snapshot passes the limit of 64 million characters at ${abbreviate(safePath(place))}.`,
  );
}

const INDENT = 2;
/** The comma and the line break after a member. */
const LINE_END = 2;

/** No more than the node's own text will take, its members aside. */
function lengthOf(node: Node): number {
  if (isPrimitive(node)) return typeof node === 'string' ? node.length + 2 : 1;
  if (node instanceof MaskedString) return node.placeholder.plain.length;
  switch (node.kind) {
    case 'text': {
      const { raw, spans } = node;
      let { length } = raw;
      for (let at = 0; at < spans.length; at++)
        length += spans[at].placeholder.plain.length - (spans[at].end - spans[at].start);
      return length;
    }
    case 'placeholder':
      return node.plain.length;
    case 'verbatim':
      return node.text.length;
    case 'branch':
      return node.style.open.length + node.style.close.length;
    case 'delegated':
      return 0;
  }
}

/** What a member adds to the text, its own members aside. */
function lineLength(level: number, name: unknown, node: Node): number {
  const label = typeof name === 'string' ? name.length + 4 : 0;
  return level * INDENT + label + lengthOf(node) + (level === 0 ? 0 : LINE_END);
}

/** Measures the output as it is decided, in the default layout, so that a runaway value fails early. */
export class Limits {
  private characters = 0;
  private deepest: Place | undefined = undefined;

  constructor(private readonly mostCharacters: number) {}

  /** @param level how far the member is indented, or 0 if another serializer lays it out */
  count(place: Place, level: number, key: Key | undefined, node: Node): void {
    if (place.level > MOST_LEVELS) throw tooDeep(place);
    if (place.kind === 'attribute') this.descend(place);
    this.characters += lineLength(level, key?.node === undefined ? key?.name : undefined, node);
    if (this.characters > this.mostCharacters) throw tooLong(place);
  }

  /** Counts a named member that has no place, unless it meets a limit. Then it needs one, for `count`. */
  admits(holder: Place, level: number, name: string, node: Node): boolean {
    const characters = this.characters + lineLength(level, name, node);
    if (characters > this.mostCharacters || holder.level >= MOST_LEVELS) return false;
    this.characters = characters;
    return true;
  }

  /** Refuses a value of too many items before any is walked, or copied. */
  expect(place: Place, items: number): void {
    if (this.characters + items * ((place.level + 1) * INDENT + LINE_END) > this.mostCharacters) throw tooLong(place);
  }

  /** A branch's holes, and the line that closes it. */
  countEnd(level: number, holes: number): void {
    this.characters += holes * ((level + 1) * INDENT + LINE_END) + level * INDENT;
  }

  /** Notes a place that takes call stack: a Map's key, a prop, or a value that another serializer handed back. */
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
