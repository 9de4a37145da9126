import { type Class, classesOf } from '../../platform/support/kinds.js';
import { type ClassMark, marksOf } from './marks/marks.js';
import { hasPrivateFields, privateNamesOf } from './privates.js';
import { type ClassSource, classSource, originalSource } from './source/classSource.js';
import type { MemberDeclaration } from './source/parse.js';
import { type Origin, originOf } from './strict/origin.js';

function mayDeclare(source: ClassSource, name: string): boolean {
  const body = source.glance?.()?.body;
  return body === undefined ? source.isOwn !== false : body.replaceAll(`.${name}`, '').includes(name);
}

/**
 * What a class and its base classes give their instances, or with `isStatic`, themselves. One lasts
 * for a single snapshot, since tests change prototypes.
 */
export class ClassInfo {
  readonly marks: readonly ClassMark[];
  readonly privateNames: readonly string[] = [];
  /** For `list.ts`, which keeps here what all the instances have in common. */
  common: unknown = undefined;
  private knownOrigin: Origin | undefined = undefined;
  /** Of each class, once it is asked for. */
  private readonly sources: ClassSource[];
  private keepsPrivateState: boolean | undefined = undefined;

  private constructor(
    /** The prototype, or for statics the class. */
    readonly identity: object,
    /** Most derived first. */
    readonly classes: readonly Class[],
    readonly isStatic: boolean,
    private readonly readsOriginal: boolean,
  ) {
    this.sources = new Array<ClassSource>(classes.length);
    this.marks = marksOf(classes, isStatic);
    for (let at = 0; at < classes.length; at++) {
      const names = privateNamesOf(classes[at]);
      if (names.size > 0) this.privateNames = [...this.privateNames, ...names];
    }
  }

  /** Plain data has no classInfo. */
  static ofInstances(prototype: object, readsOriginal: boolean): ClassInfo | undefined {
    const classes = classesOf(prototype);
    return classes.length === 0 ? undefined : new ClassInfo(prototype, classes, false, readsOriginal);
  }

  static ofClass(owner: Class, readsOriginal: boolean): ClassInfo {
    return new ClassInfo(owner, classesOf(owner.prototype as object), true, readsOriginal);
  }

  /** Of the most derived class. */
  get origin(): Origin {
    return (this.knownOrigin ??= this.classes.length === 0 ? 'own' : originOf(this.classes[0], this.sourceAt(0)));
  }

  hasMark(name: string | symbol): boolean {
    for (let at = 0; at < this.marks.length; at++) if (this.marks[at].name === name) return true;
    return false;
  }

  tagsOf(name: string | symbol): string[] {
    return this.marks.flatMap(({ effect, ...mark }) =>
      mark.name === name && effect.kind === 'tagged' ? effect.tag : [],
    );
  }

  /** Why the source makes a member non-public, if it does. It is parsed only where a glance leaves a doubt. */
  restrictionOf(name: string): string | undefined {
    for (let at = 0; at < this.classes.length; at++) {
      const source = this.sourceAt(at);
      if (!source.mayRestrict) continue;
      const glanced = this.isStatic ? undefined : source.glance?.();
      const restriction = glanced?.restrictions?.get(name);
      if (glanced && restriction === undefined) continue;
      const isSure = glanced !== undefined && (at === 0 || !this.mayRedeclare(name, at));
      return isSure ? restriction : this.declarationOf(name)?.member.restriction;
    }
    return undefined;
  }

  /** The nearest declaration, so that a subclass can make a protected member public. */
  declarationOf(name: string | symbol): { owner: Class; member: MemberDeclaration } | undefined {
    if (typeof name !== 'string') return undefined;
    for (const [at, owner] of this.classes.entries()) {
      const member = this.sourceAt(at).declaration()?.[this.isStatic ? 'statics' : 'members'].get(name);
      if (member) return { owner, member };
    }
    const unsure = this.classes.find((owner) => classSource(owner).declaration()?.hasUnknownName);
    if (unsure) classSource(unsure).warn?.(`cannot work out a computed name of the class ${unsure.name}`);
    return undefined;
  }

  hasPrivateState(instance: object): boolean {
    return (this.keepsPrivateState ??= hasPrivateFields(instance, this.classes));
  }

  private sourceAt(at: number): ClassSource {
    return (this.sources[at] ??= (this.readsOriginal ? originalSource : classSource)(this.classes[at]));
  }

  /** Whether a subclass of the class at this position may declare the name too. */
  private mayRedeclare(name: string, at: number): boolean {
    return this.sources.slice(0, at).some((source) => mayDeclare(source, name));
  }
}
