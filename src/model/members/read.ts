import { summaryOf } from '../../platform/support/errors.js';
import { getterOf, tagOf } from '../../platform/support/kinds.js';
import { cached } from '../../platform/support/shared.js';
import type { Property } from './property.js';

/** Stands for a value that could not be read, and says how that prints. */
export class Unread {
  constructor(readonly marker: string) {}

  /** Unlike `instanceof`, a brand check sets off no Proxy trap. */
  static is(value: object): value is Unread {
    return #brand in value;
  }

  readonly #brand = true;
}

export const UNREADABLE = new Unread('[Unreadable]');

export function isGetter(source: object, property: Property): boolean {
  if (property.home === 'prototype') return true;
  if (property.home === 'private') return property.details!.access!.isGetter;
  return hasGetter(source, property.name);
}

export function hasGetter(source: object, name: PropertyKey): boolean {
  try {
    return getterOf(source, name) !== undefined;
  } catch {
    return false;
  }
}

export function readData(source: object, name: PropertyKey): unknown {
  try {
    return (source as Record<PropertyKey, unknown>)[name];
  } catch {
    return UNREADABLE;
  }
}

function runGetter(source: object, property: Property): unknown {
  try {
    const access = property.details?.access;
    const value: unknown = access ? access.read(source) : Reflect.get(source, property.name);
    // Only the snapshot asked for this Promise, so its rejection must not fail the run.
    if (tagOf(value) === '[object Promise]') ignoreRejection(value);
    return value;
  } catch (error) {
    return new Unread(`[Getter threw ${summaryOf(error)}]`);
  }
}

function ignoreRejection(promise: unknown): void {
  try {
    void Promise.prototype.then.call(promise, undefined, () => {});
  } catch {
    // Not a real Promise but a lazy thenable, which starts work only if its own `then` is called.
  }
}

/** What the getters of one name gave, by object. */
type Results = Map<object, unknown>;
const noResults = (): Results => new Map();

/** Reads members for one snapshot, and runs each getter at most once per object. */
export class Reader {
  private results: Map<string | symbol, Results> | undefined = undefined;
  private early: Map<object, unknown> | undefined = undefined;
  private late: Map<object, unknown> | undefined = undefined;

  /** Readies it for another walk of the same value, which then runs none of the value's code again. */
  again(): this {
    this.early = new Map([...(this.late ?? []), ...(this.early ?? [])]);
    return this;
  }

  /** @param isEarly whether the value will be walked again, which then gets the same result */
  toJson(value: { toJSON(): unknown }, isEarly: boolean): unknown {
    if (this.early?.has(value)) return this.early.get(value);
    const json = value.toJSON();
    (isEarly ? (this.early ??= new Map()) : (this.late ??= new Map())).set(value, json);
    return json;
  }

  read(source: object, property: Property, viaGetter: boolean): unknown {
    if (!viaGetter)
      return property.home === 'private' ? property.details!.access!.read(source) : readData(source, property.name);
    const name = property.details?.qualifiedName ?? property.name;
    const results = cached((this.results ??= new Map<string | symbol, Results>()), name, noResults);
    if (!results.has(source)) results.set(source, runGetter(source, property));
    return results.get(source);
  }
}
