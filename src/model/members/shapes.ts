import { areSameItems } from '../../platform/support/lists.js';

interface Shape<T> {
  readonly keys: readonly string[];
  readonly variant: unknown;
  readonly value: T;
}

const MOST_KEYS = 128;
const MOST_FIRST_KEYS = 512;
const MOST_PER_FIRST_KEY = 32;

function fits<T>(shape: Shape<T>, keys: readonly string[], variant: unknown): boolean {
  return shape.variant === variant && areSameItems(shape.keys, keys);
}

/** Remembers work by a list of keys, since rows of one table have the same keys. It stays small. */
export class ShapeCache<T> {
  /** Most classes have no other, and need no table. */
  private first: Shape<T> | undefined = undefined;
  private byFirstKey: Map<string | undefined, Shape<T>[]> | undefined = undefined;

  get(keys: readonly string[], variant: unknown): T | undefined {
    if (this.first !== undefined && fits(this.first, keys, variant)) return this.first.value;
    const shapes = this.byFirstKey?.get(keys[0]);
    if (shapes === undefined) return undefined;
    for (let at = 0; at < shapes.length; at++) if (fits(shapes[at], keys, variant)) return shapes[at].value;
    return undefined;
  }

  set(keys: readonly string[], variant: unknown, value: T): void {
    if (keys.length > MOST_KEYS) return;
    const shape = { keys, variant, value };
    if (this.first === undefined) return void (this.first = shape);
    if (this.byFirstKey === undefined || this.byFirstKey.size >= MOST_FIRST_KEYS) this.byFirstKey = new Map();
    const others = this.byFirstKey.get(keys[0]);
    if (others === undefined) this.byFirstKey.set(keys[0], [shape]);
    else if (others.push(shape) > MOST_PER_FIRST_KEY) others.shift();
  }
}
