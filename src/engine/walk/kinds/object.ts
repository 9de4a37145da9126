import type { ClassInfo } from '../../../model/members/classInfo.js';
import { HIDES_NOTHING, type Refusal } from '../../../model/members/flags.js';
import { listMembers } from '../../../model/members/list.js';
import type { KeyOrder } from '../../../model/members/order.js';
import type { Property } from '../../../model/members/property.js';
import { isGetter } from '../../../model/members/read.js';
import { isMachinery } from '../../../model/members/strict/machinery.js';
import { hasInspector } from '../../../platform/host/classes/inspector.js';
import { sieveError } from '../../../platform/support/errors.js';
import { canHaveMembers, constructorName } from '../../../platform/support/kinds.js';
import { compareText } from '../../../platform/support/text.js';
import type { Presentation } from '../../../rules/action.js';
import { callbackError, safePath } from '../../decide/failures.js';
import { type Cause, Place } from '../../decide/place.js';
import type { Primitive, Style } from '../../tree/layout.js';
import type { Key } from '../../tree/nodes.js';
import { Frame, type Opening, sorterAt } from '../frame.js';
import type { Limits } from '../limits.js';
import { type Face, StrictFace, UsualFace } from './faces.js';

/** Asking the inspector takes a tenth of a millisecond, so only objects that need it pay. */
function wantsPrivates(
  { rules: { inside }, decision }: Place,
  { privateNames, marks }: ClassInfo,
  withNonPublic: boolean,
): boolean {
  if (privateNames.length === 0 && !marks.some((mark) => mark.privateAccess)) return false;
  if (decision !== undefined || withNonPublic) return true;
  const mayShow = (name: string | symbol): boolean => inside.named(name).rules.shows.length > 0;
  return inside.mayShow && (privateNames.some(mayShow) || marks.some(({ name }) => mayShow(name)));
}

function refuseWithoutInspector(place: Place, { privateNames, marks, classes }: ClassInfo): void {
  const { inside } = place.rules;
  const { nonPublic, typescript } = inside.settings.flags;
  if (nonPublic !== true && typescript !== true && !inside.mayShow) return;
  const isKept = (name: string): boolean =>
    inside.named(name).rules.shows.some(({ segments }) => segments.at(-1)?.kind === 'name');
  const isWanted = (name: string): boolean =>
    (nonPublic === true || isKept(name)) && !marks.some((mark) => mark.name === name);
  const fail = (what: string, advice: string): never => {
    throw sieveError(
      `reading ${what} of ${classes[0].name} at ${safePath(place)} needs Node's inspector, and there is none here. ${advice}`,
    );
  };
  if (privateNames.some(isWanted)) fail('the #private members', 'Run this test in Node, or mark them @shown.');
  if (typescript === true)
    fail('the TypeScript modifiers', 'Run this test in Node, or use members({ typescript: false }).');
}

/** Lists an object's members as far as the rules at its place could want them. */
function listAt(
  place: Place,
  classInfo: ClassInfo | undefined,
  order: KeyOrder,
  withNonPublic: boolean,
  shown?: Presentation,
): readonly Property[] {
  const { settings, mayShow } = place.rules.inside;
  if (classInfo && !hasInspector()) refuseWithoutInspector(place, classInfo);
  const mayHavePrivates = classInfo !== undefined && classInfo.privateNames.length + classInfo.marks.length > 0;
  try {
    return listMembers(shown?.content ?? (place.value as object), classInfo, {
      order,
      readsSource: settings.flags.typescript !== false,
      unlisted: mayShow || withNonPublic || place.decision !== undefined,
      privates: mayHavePrivates && wantsPrivates(place, classInfo, withNonPublic),
      promoted: shown?.promoted,
    });
  } catch (error) {
    throw settings.order ? callbackError(settings.order, place, error) : error;
  }
}

function strictFace(place: Place, source: object, classInfo: ClassInfo, order: KeyOrder, shown?: Presentation): Face {
  const list = (withNonPublic: boolean): readonly Property[] => listAt(place, classInfo, order, withNonPublic, shown);
  return new StrictFace(place, source, classInfo, list, shown === undefined);
}

function keyOrderAt({ place, outer }: Opening): KeyOrder {
  const { compareKeys = compareText } = outer.layout.config;
  const order = place.settings.order?.action.order ?? compareKeys;
  return typeof order !== 'function' && sorterAt(place) ? compareText : order;
}

export function objectStyle({ place, outer: { layout } }: Opening, presentation: Presentation | undefined): Style {
  const value = place.value as object;
  if (typeof value === 'function') return layout.objectStyle(`class ${value.name}`.trim());
  return layout.objectStyle(place.settings.showsClassNames ? (presentation?.name ?? constructorName(value)) : 'Object');
}

/** The members of a class that has `@ordered` ones, in that order. */
function byPositions(
  { settings }: Place,
  { identity }: ClassInfo,
  listed: readonly Property[],
): { properties: readonly Property[]; keys: readonly Key[] } | undefined {
  const moved = settings.positions.find(({ action }) => action.identity === identity);
  if (moved === undefined) return undefined;
  const orderOf = ({ name, classInfo }: Property): number => (classInfo && moved.action.positions.get(name)) ?? 0;
  const properties = listed.toSorted((a, b) => orderOf(a) - orderOf(b));
  return { properties, keys: properties.map((property) => ({ name: property.name, order: orderOf(property) })) };
}

function isPlain(value: unknown, unless: readonly ((value: unknown) => boolean)[]): value is Primitive {
  if (canHaveMembers(value) || typeof value === 'symbol') return false;
  for (let at = 0; at < unless.length; at++) if (unless[at](value)) return false;
  return true;
}

/** A plain object, an instance, or a class for its statics. */
export class ObjectFrame extends Frame {
  private readonly source: object;
  private readonly face: Face;
  private readonly properties: readonly Property[];
  private readonly listedKeys: readonly Key[];
  private hidPublic = false;
  private hidNonPublic = false;

  constructor(
    opening: Opening,
    style: Style,
    readonly classInfo: ClassInfo | undefined,
    presentation?: Presentation,
  ) {
    const { place } = opening;
    const order = keyOrderAt(opening);
    const source = presentation?.content ?? (place.value as object);
    const { settings } = place;
    const face =
      settings.isStrict && classInfo !== undefined && !classInfo.isStatic
        ? strictFace(place, source, classInfo, order, presentation)
        : new UsualFace(
            settings.flags,
            listAt(place, classInfo, order, settings.flags.nonPublic === true, presentation),
          );
    const ordered =
      classInfo && classInfo.marks.length > 0 ? byPositions(place, classInfo, face.properties) : undefined;
    const keys = ordered?.keys ?? face.properties;
    super(opening, style, keys.length, keys, typeof order === 'function' ? order : undefined);
    this.source = source;
    this.face = face;
    this.properties = ordered?.properties ?? face.properties;
    this.listedKeys = keys;
  }

  /**
   * Most members give a primitive, and no rule selects them. There is nothing to decide of those, so
   * they are added here, with no place. `explain` takes no such shortcut, and the tests of the laws compare the two.
   */
  override next(limits: Limits): Place | undefined {
    const { source, place, opening } = this;
    const { reader, scanner, recorder } = opening.session;
    if (recorder || this.layout.plugins.forPrimitives.length > 0) return super.next(limits);
    while (this.index < this.length) {
      const property = this.properties[this.index++];
      const { name } = property;
      const { rules, isClean } = (this.named = this.rules.named(name));
      const viaGetter = isGetter(source, property);
      const tests = isClean && property.home !== 'private' ? rules.plainUnless : undefined;
      if (tests === undefined || this.face.refusalOf(property, viaGetter))
        return new Place(place, 'property', name, source, rules, property, reader, viaGetter);
      const value = reader.read(source, property, viaGetter);
      if (isPlain(value, tests)) {
        const node = typeof value === 'string' ? scanner.string(value, rules.inside.settings, 0) : value;
        if (limits.admits(place, opening.level + 1, name as string, node)) {
          this.add(this.key(), node);
          continue;
        }
      }
      return new Place(place, 'property', name, source, rules, property, reader, viaGetter).hold(value);
    }
    return undefined;
  }

  override key(): Key {
    return this.listedKeys[this.index - 1];
  }

  override refusalOf({ property, isGetter, rules }: Place): Refusal | undefined {
    const refusal = this.face.refusalOf(property!, isGetter);
    if (refusal !== HIDES_NOTHING) return refusal;
    // A `pick` that names a getter asks for it.
    const { picks, opened } = rules.progress;
    const isPicked = opened.some(({ action }) => action.kind === 'pick') || (picks.length > 0 && rules.isOnPickedPath);
    return isPicked ? undefined : refusal;
  }

  override noteHidden({ property }: Place, { refusal }: Cause): void {
    if (property!.home === 'prototype' || refusal?.isOthers) return;
    if (refusal?.flag === 'nonPublic') this.hidNonPublic = true;
    else if (this.classInfo) this.hidPublic ||= !property!.restriction(false);
  }

  override close(): void {
    super.close();
    if (this.branch.children.length === 0 && this.classInfo) this.markIfNonPublic(this.classInfo);
  }

  /** For an instance that is left empty because all its state is non-public. */
  private markIfNonPublic(classInfo: ClassInfo): void {
    const { branch, source } = this;
    if (this.hidPublic || !this.face.hidesNonPublic) return;
    const isState = (name: string | symbol): boolean =>
      !this.rules.settings.isStrict || !isMachinery(name, source, classInfo);
    const hasMore = (): boolean => Reflect.ownKeys(source).some(isState) || classInfo.hasPrivateState(source);
    if (this.hidNonPublic || (!classInfo.isStatic && hasMore()))
      branch.style = {
        ...branch.style,
        open: `${branch.style.open}<non-public>`,
        why: 'all its state is non-public, and no keep() names any',
      };
  }

  protected member(index: number): Place {
    const property = this.properties[index];
    const { rules } = (this.named = this.rules.named(property.name));
    return new Place(this.place, 'property', property.name, this.source, rules, property, this.opening.session.reader);
  }
}
