// Which of an instance's members are candidates under `strict`. Your own classes show their public face,
// and everyone else's print as the runner prints them. A flag that the user has set holds for all.
import type { ClassInfo } from '../../../model/members/classInfo.js';
import { HIDES_NOTHING, type MemberFlags, type Refusal, refusalOf } from '../../../model/members/flags.js';
import type { Property } from '../../../model/members/property.js';
import { isGetter } from '../../../model/members/read.js';
import { isDomRecord, isMachinery } from '../../../model/members/strict/machinery.js';
import { originOf } from '../../../model/members/strict/origin.js';
import { isPlainData } from '../../../model/members/strict/plainData.js';
import { orNothing } from '../../../platform/support/errors.js';
import { ownData } from '../../../platform/support/kinds.js';
import type { Place } from '../../decide/place.js';

/** The members of one object to walk, and why the flags keep each out. */
export interface Face {
  readonly properties: readonly Property[];
  /** Whether an instance that is left empty says `<non-public>`. */
  readonly hidesNonPublic: boolean;
  refusalOf(property: Property, isGetter: boolean): Refusal | undefined;
}

/** Lists an object's members, with or without those that the runner does not print. */
type List = (withNonPublic: boolean) => readonly Property[];

const CONTENT_NAMES: ReadonlySet<unknown> = new Set(['_tag', '__typename', '_type', '_links', '_embedded', '_count']);
const MACHINERY: Refusal = { flag: 'nonPublic', because: "it is the platform's machinery", isOthers: true };
const OTHERS_GETTER: Refusal = {
  flag: 'getters',
  because: "it is a getter that is not in the project's own code",
  isOthers: true,
};

export class UsualFace implements Face {
  readonly hidesNonPublic: boolean;

  constructor(
    private readonly flags: MemberFlags,
    readonly properties: readonly Property[],
  ) {
    this.hidesNonPublic = flags.nonPublic === false;
  }

  refusalOf(property: Property, isGetter: boolean): Refusal | undefined {
    return refusalOf(property, isGetter, this.flags);
  }
}

/** Whether all that an instance stores is plain data, the members that a rule omits by name aside. */
function isValueObject(
  { rules, settings }: Place,
  source: object,
  classInfo: ClassInfo,
  all: readonly Property[],
): boolean {
  const state = all.filter(({ name, home, details }) => {
    const isField = home !== 'prototype' && details?.access?.isGetter !== true;
    return isField && !isMachinery(name, source, classInfo) && !rules.inside.named(name).rules.omittedBy;
  });
  const isPlain = (property: Property): boolean =>
    !isGetter(source, property) &&
    isPlainData(property.details?.access ? property.details.access.read(source) : ownData(source, property.name));
  return settings.flags.fields !== false && state.length > 0 && state.every(isPlain);
}

export class StrictFace implements Face {
  readonly properties: readonly Property[];
  readonly hidesNonPublic: boolean;
  private readonly given: MemberFlags;
  /** The flags for what the instance stores, as opposed to what its class's getters give. */
  private readonly stateFlags: MemberFlags;
  /** Whether the user has left `nonPublic` to `strict`, and `getters`. */
  private readonly choosesState: boolean;
  private readonly choosesGetters: boolean;
  private readonly isOwn: boolean;
  /** Under `exact`, getters only stand in for hidden state. It is worked out when the first is met. */
  private runsGetters: boolean | undefined;

  constructor(
    place: Place,
    private readonly source: object,
    private readonly classInfo: ClassInfo,
    list: List,
    mayBeValueObject: boolean,
  ) {
    const { flags, flagSetters } = place.settings;
    this.given = flags;
    this.choosesState = flagSetters.nonPublic?.action.isForOwn === true;
    this.choosesGetters = flagSetters.getters?.action.isForOwn === true;
    this.isOwn = classInfo.origin === 'own';
    this.runsGetters = place.settings.isExact && this.choosesGetters ? undefined : true;
    this.properties = list(flags.nonPublic === true);
    this.stateFlags = this.choosesState && !this.isOwn ? { ...flags, nonPublic: undefined } : flags;
    if (mayBeValueObject && this.isOwn && this.choosesState && !this.hasPublicFace()) {
      const all = list(true);
      if (orNothing(() => isValueObject(place, source, classInfo, all))) {
        this.properties = all;
        this.stateFlags = { ...flags, nonPublic: true };
      }
    }
    this.hidesNonPublic = this.stateFlags.nonPublic === false;
  }

  refusalOf(property: Property, isGetter: boolean): Refusal | undefined {
    if (this.isLeftOut(property)) return MACHINERY;
    const flags = isGetter && property.home !== 'listed' ? this.given : this.stateFlags;
    if (this.choosesGetters && property.home === 'prototype' && !this.isOwnGetter(property)) {
      if (this.isRecord()) return refusalOf(property, isGetter, { ...flags, virtual: true });
      // Another's getters run only where the instance would print nothing at all.
      if ((this.isOwn || this.hasFields()) && !(this.given.virtual && property.isVirtual())) return OTHERS_GETTER;
    }
    const refusal = refusalOf(
      property,
      isGetter,
      this.isContent(property) ? { ...flags, nonPublic: undefined } : flags,
    );
    if (refusal !== undefined || property.home !== 'prototype' || property.isVirtual()) return refusal;
    this.runsGetters ??= !this.hasFields() || this.hasHiddenState();
    return this.runsGetters || this.classInfo.hasMark(property.name) ? undefined : HIDES_NOTHING;
  }

  private hasHiddenState(): boolean {
    const { source, classInfo, properties } = this;
    const isHidden = (property: Property): boolean =>
      property.home === 'listed' && !this.isLeftOut(property) && !this.isPublic(property);
    const isUnlisted = (name: string | symbol): boolean =>
      !Object.prototype.propertyIsEnumerable.call(source, name) &&
      name !== 'stack' &&
      name !== 'message' &&
      !isMachinery(name, source, classInfo);
    return (
      properties.some(isHidden) ||
      classInfo.marks.some(({ effect }) => effect.kind === 'hidden' || effect.kind === 'optIn') ||
      Reflect.ownKeys(source).some(isUnlisted) ||
      classInfo.hasPrivateState(source)
    );
  }

  private isOwnGetter({ details }: Property): boolean {
    const owner = details?.owner;
    return owner !== undefined && (owner === this.classInfo.classes[0] ? this.isOwn : originOf(owner) === 'own');
  }

  private isLeftOut({ name, home }: Property): boolean {
    return this.choosesState && home === 'listed' && isMachinery(name, this.source, this.classInfo);
  }

  private isContent({ name, home }: Property): boolean {
    if (!this.choosesState || !CONTENT_NAMES.has(name) || home === 'unlisted') return false;
    return this.given.typescript === false || !this.classInfo.restrictionOf(name as string);
  }

  private isRecord(): boolean {
    return this.choosesGetters && isDomRecord(this.source);
  }

  private hasFields(): boolean {
    return this.properties.some((property) => property.home === 'listed' && !this.isLeftOut(property));
  }

  private isPublic(property: Property): boolean {
    const isCandidate =
      property.home === 'prototype'
        ? (this.isOwnGetter(property) || this.isRecord()) && !property.isVirtual()
        : !this.isLeftOut(property);
    return isCandidate && (property.restriction(this.given.typescript !== false) === null || this.isContent(property));
  }

  private hasPublicFace(): boolean {
    for (let at = 0; at < this.properties.length; at++) if (this.isPublic(this.properties[at])) return true;
    return this.classInfo.marks.some(({ effect }) => effect.kind === 'shown');
  }
}
