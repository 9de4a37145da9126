import type { Class } from '../../platform/support/kinds.js';
import type { ClassInfo } from './classInfo.js';
import { isWrittenIn } from './source/getters.js';

/** Where a member lives. The runners print `listed` ones alone: own and enumerable. */
export type Home = 'listed' | 'unlisted' | 'prototype' | 'private';

interface Details {
  /** The class that declares it, where that is known without reading source. */
  readonly owner?: Class;
  readonly getter?: Class;
  /** For a `#private` member, which no property access reaches. */
  readonly access?: { readonly isGetter: boolean; readonly read: (source: object) => unknown };
  /** `Base.#x`, where a subclass has a `#x` too. */
  readonly qualifiedName?: string;
}

/** A member that an object has, before any rule is asked and before it is read. */
export class Property {
  /** For the writer, which keeps the key's text here. */
  label: string | undefined = undefined;
  lead: string | undefined = undefined;
  private bySource: string | null | undefined = undefined;
  private written: boolean | undefined = undefined;

  constructor(
    readonly name: string | symbol,
    readonly home: Home,
    /** Plain data has none. */
    readonly classInfo: ClassInfo | undefined,
    readonly details: Details | undefined = undefined,
  ) {}

  /** Why the member is not public, or `null` if it is. */
  restriction(readsSource: boolean): string | null {
    if (this.classInfo === undefined) return null;
    const { name, home } = this;
    if (home === 'private') return 'it is #private';
    if (typeof name === 'symbol') return 'its key is a symbol';
    if (name[0] === '_' && name !== '_id') return 'its name starts with an underscore';
    if (home === 'unlisted') return 'it is not enumerable';
    if (!readsSource) return null;
    if (this.bySource === undefined) this.bySource = this.classInfo.restrictionOf(name) ?? null;
    return this.bySource;
  }

  isVirtual(): boolean {
    if (this.details?.getter === undefined) return false;
    const { owner, getter } = this.details;
    this.written ??=
      this.classInfo!.hasMark(this.name) || (owner !== undefined && isWrittenIn(owner, this.name, getter));
    return !this.written;
  }

  declaredBy(readsSource: boolean): Class | undefined {
    const declared = (): Class | undefined =>
      readsSource ? this.classInfo?.declarationOf(this.name)?.owner : undefined;
    return this.details?.owner ?? declared() ?? this.classInfo?.classes[0];
  }
}
