import { type Class, classesOf, isNative, ownData, prototypeOf } from '../support/kinds.js';
import { type ClassMark, isBookkeeping, marksOf } from './marks.js';
import { hasPrivateFields, privateNamesOf } from './privates.js';
import { ShapeCache } from './shapes.js';
import { Slot } from './slot.js';
import { classSource } from './source/classSource.js';
import type { MemberDeclaration } from './source/parse.js';

/**
 * What a class and its base classes give their instances, or with `isStatic`, themselves. One lasts
 * for a single snapshot, since tests change prototypes.
 */
export class Lineage {
  readonly marks: readonly ClassMark[];
  readonly privateNames: readonly string[];
  readonly shapes = new ShapeCache<readonly Slot[]>();
  private inherited: readonly Slot[] | undefined;
  private unorderedTwin: Lineage | undefined;
  private keepsPrivateState: boolean | undefined;

  private constructor(
    /** The prototype, or for statics the class. */
    readonly identity: object,
    /** Most derived first. */
    readonly classes: readonly Class[],
    readonly isStatic: boolean,
    private readonly isOrdered = true,
  ) {
    const marks = classes.toReversed().flatMap(marksOf);
    this.marks = marks.filter((mark) => mark.isStatic === isStatic);
    this.privateNames = classes.flatMap((owner) => [...privateNamesOf(owner)]);
  }

  /** Plain data has no lineage. */
  static ofInstances(prototype: object): Lineage | undefined {
    const classes = classesOf(prototype);
    return classes.length === 0 ? undefined : new Lineage(prototype, classes, false);
  }

  static ofClass(owner: Class): Lineage {
    return new Lineage(owner, classesOf(owner.prototype as object), true);
  }

  /** Getters and, for a class, its base classes' static fields. A base class's come first. */
  inheritedSlots(): readonly Slot[] {
    return (this.inherited ??= this.findInherited());
  }

  /** The same lineage for where a `reset` has dropped the decorators, `@ordered` among them. */
  unordered(): Lineage {
    return (this.unorderedTwin ??= new Lineage(this.identity, this.classes, this.isStatic, false));
  }

  orderOf(name: string | symbol): number {
    if (!this.isOrdered) return 0;
    const effect = this.marks.findLast((mark) => mark.name === name && mark.effect.kind === 'ordered')?.effect;
    return effect?.kind === 'ordered' ? effect.order : 0;
  }

  tagsOf(name: string | symbol): string[] {
    return this.marks.flatMap(({ effect, ...mark }) =>
      mark.name === name && effect.kind === 'tagged' ? effect.tag : [],
    );
  }

  mayRestrict(): boolean {
    return this.classes.some((owner) => classSource(owner).mayRestrict);
  }

  /** The nearest declaration, so that a subclass can make a protected member public. */
  declarationOf(name: string | symbol): { owner: Class; member: MemberDeclaration } | undefined {
    if (typeof name !== 'string') return undefined;
    for (const owner of this.classes) {
      const member = classSource(owner).declaration()?.[this.isStatic ? 'statics' : 'members'].get(name);
      if (member) return { owner, member };
    }
    return undefined;
  }

  hasPrivateState(instance: object): boolean {
    return (this.keepsPrivateState ??= hasPrivateFields(instance, this.classes));
  }

  private findInherited(): Slot[] {
    const levels: Slot[][] = [];
    const seen = new Set<PropertyKey>([Symbol.toStringTag, Symbol.species, '__proto__']);
    for (let holder: object | null = this.identity; holder !== null; holder = prototypeOf(holder)) {
      const candidate = this.isStatic ? holder : ownData(holder, 'constructor');
      const owner = typeof candidate === 'function' ? candidate : undefined;
      if (owner && isNative(owner) && (this.isStatic || owner.name === 'Object')) break;
      const level: Slot[] = [];
      for (const name of Reflect.ownKeys(holder)) {
        if (seen.has(name) || isBookkeeping(name)) continue;
        seen.add(name);
        const { get: getter, enumerable } = Object.getOwnPropertyDescriptor(holder, name) as {
          get?: Class;
          enumerable: boolean;
        };
        if (getter) level.push(new Slot(name, 'prototype', this, { owner, getter }));
        else if (this.isStatic && enumerable) level.push(new Slot(name, 'listed', this, { owner }));
      }
      levels.unshift(level);
    }
    return levels.flat();
  }
}
