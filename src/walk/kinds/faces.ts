// Which of an instance's members are candidates under `strict`. Your own classes show their public face,
// and everyone else's print as the runner prints them. A flag that the user has set holds for all.
import type { Place } from '../../decide/place.js';
import type { Settings } from '../../match/settings.js';
import type { ClassInfo } from '../../members/classInfo.js';
import { type Flag, type Refusal, refusalOf } from '../../members/flags.js';
import type { Property } from '../../members/property.js';
import { isGetter } from '../../members/read.js';
import { isDomRecord, isMachinery } from '../../members/strict/machinery.js';
import { originOf } from '../../members/strict/origin.js';
import { isPlainData } from '../../members/strict/plainData.js';
import { orNothing } from '../../support/errors.js';
import { ownData } from '../../support/kinds.js';

/** The members of one object to walk, and why the flags keep each out. */
export interface Face {
  readonly properties: readonly Property[];
  /** Whether an instance that is left empty says `<non-public>`. */
  readonly hidesNonPublic: boolean;
  refusalOf(property: Property, isGetter: boolean): Refusal | undefined;
}

/** Lists an object's members, with or without those that the runner does not print. */
export type List = (withNonPublic: boolean) => readonly Property[];

const CONTENT_NAMES: ReadonlySet<unknown> = new Set(['_tag', '__typename', '_type', '_links', '_embedded', '_count']);
const MACHINERY: Refusal = { flag: 'nonPublic', because: "it is the platform's machinery", isOthers: true };
const OTHERS_GETTER: Refusal = {
  flag: 'getters',
  because: "it is a getter that is not in the project's own code",
  isOthers: true,
};

export function usualFace({ flags }: Settings, list: List): Face {
  const properties = list(flags.nonPublic === true);
  return {
    properties,
    hidesNonPublic: flags.nonPublic === false,
    refusalOf: (property, isGetter) => refusalOf(property, isGetter, flags),
  };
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

export function strictFace(place: Place, source: object, classInfo: ClassInfo, list: List): Face {
  const { flags: given, flagSetters } = place.settings;
  const isDefault = (flag: Flag): boolean => flagSetters[flag]?.action.isForOwn === true;
  const [choosesState, choosesGetters] = [isDefault('nonPublic'), isDefault('getters')];
  const readsSource = given.typescript !== false;
  const isOwn = classInfo.origin === 'own';
  let properties = list(given.nonPublic === true);
  let stateFlags = choosesState && !isOwn ? { ...given, nonPublic: undefined } : given;

  const isLeftOut = ({ name, home }: Property): boolean =>
    choosesState && home === 'listed' && isMachinery(name, source, classInfo);
  const isOwnGetter = ({ details }: Property): boolean =>
    details?.owner !== undefined && originOf(details.owner) === 'own';
  const isContent = ({ name, home }: Property): boolean =>
    choosesState &&
    CONTENT_NAMES.has(name) &&
    home !== 'unlisted' &&
    !(readsSource && classInfo.restrictionOf(name as string));
  const hasFields = properties.some((property) => property.home === 'listed' && !isLeftOut(property));
  const isRecord = choosesGetters && isDomRecord(source);

  const refusalFor = (property: Property, isGetter: boolean): Refusal | undefined => {
    if (isLeftOut(property)) return MACHINERY;
    const isOthersGetter = choosesGetters && property.home === 'prototype' && !isOwnGetter(property);
    // Another's getters run only where the instance would print nothing at all.
    if (isOthersGetter && !isRecord && (isOwn || hasFields) && !(given.virtual && property.isVirtual()))
      return OTHERS_GETTER;
    const flags = isGetter && property.home !== 'listed' ? given : stateFlags;
    if (isOthersGetter && isRecord) return refusalOf(property, isGetter, { ...flags, virtual: true });
    return refusalOf(property, isGetter, isContent(property) ? { ...flags, nonPublic: undefined } : flags);
  };

  const isPublic = (property: Property): boolean =>
    (property.home === 'prototype'
      ? (isRecord || isOwnGetter(property)) && !property.isVirtual()
      : !isLeftOut(property)) &&
    (property.restriction(readsSource) === null || isContent(property));
  const hasFace = (): boolean =>
    properties.some(isPublic) || classInfo.marks.some(({ effect }) => effect.kind === 'shown');
  if (isOwn && choosesState && !hasFace()) {
    const all = list(true);
    if (orNothing(() => isValueObject(place, source, classInfo, all)))
      [properties, stateFlags] = [all, { ...given, nonPublic: true }];
  }
  return { properties, hidesNonPublic: stateFlags.nonPublic === false, refusalOf: refusalFor };
}
