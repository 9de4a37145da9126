import { areSameItems } from '../support/lists.js';

interface Shape<T> {
  readonly keys: readonly string[];
  readonly variant: unknown;
  readonly value: T;
}

const MOST_KEYS = 128;
const MOST_FIRST_KEYS = 512;
const MOST_PER_FIRST_KEY = 32;

/** Remembers work by a list of keys, since rows of one table have the same keys. It stays small. */
export class ShapeCache<T> {
  private readonly byFirstKey = new Map<string | undefined, Shape<T>[]>();

  get(keys: readonly string[], variant: unknown): T | undefined {
    const shapes = this.byFirstKey.get(keys[0]);
    if (shapes === undefined) return undefined;
    for (let at = 0; at < shapes.length; at++)
      if (shapes[at].variant === variant && areSameItems(shapes[at].keys, keys)) return shapes[at].value;
    return undefined;
  }

  set(keys: readonly string[], variant: unknown, value: T): void {
    if (keys.length > MOST_KEYS) return;
    if (this.byFirstKey.size >= MOST_FIRST_KEYS) this.byFirstKey.clear();
    const others = this.byFirstKey.get(keys[0]);
    const shape = { keys, variant, value };
    if (others === undefined) this.byFirstKey.set(keys[0], [shape]);
    else if (others.push(shape) > MOST_PER_FIRST_KEY) others.shift();
  }
}
