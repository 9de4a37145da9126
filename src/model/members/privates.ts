import { hasInspector, inspect } from '../../platform/host/classes/inspector.js';
import { type Class, sourceOf } from '../../platform/support/kinds.js';
import { cached, lazy } from '../../platform/support/shared.js';

/** A `#private` field or getter of one object. */
export interface PrivateMember {
  readonly name: string;
  readonly isGetter: boolean;
  readonly read: (source: object) => unknown;
}

const privateName = lazy(() => /(?<=[.{};\s])#[\p{ID_Start}_$][\p{ID_Continue}$]*/gu);
/** What TypeScript, Babel, esbuild and SWC turn `#x = 1` into for older targets. */
const COMPILED_PRIVATE =
  /\.set\(this,|(?:PrivateFieldInitSpec|__privateAdd|_class_private_field_init)[\w.$]*\)?\(this,/;

const NO_NAMES: ReadonlySet<string> = new Set();
const names = new WeakMap<Class, ReadonlySet<string>>();
const namesIn = (owner: Class): ReadonlySet<string> => new Set(sourceOf(owner).match(privateName()));

/** The `#names` in a class's text: all that it declares, and perhaps a few more. */
export function privateNamesOf(owner: Class): ReadonlySet<string> {
  return sourceOf(owner).includes('#') ? cached(names, owner, namesIn) : NO_NAMES;
}

/** The `#private` members of an object. Among fields, and among getters, a base class's come first. */
export function privateMembersOf(target: object): PrivateMember[] {
  return inspect(target, ({ privateProperties, resolve }) => {
    // A setter alone has nothing to read.
    const readable = privateProperties.filter(({ value, get }) => value ?? get?.objectId);
    const remotes = readable.map(({ value, get }) => value ?? get!);
    // Strings and plain numbers come whole, which spares a second round trip.
    const isWhole = remotes.every(
      ({ objectId, unserializableValue }) => (objectId ?? unserializableValue) === undefined,
    );
    const values = isWhole ? remotes.map(({ value }) => value) : resolve(remotes);
    return readable.map(({ name, value }, index) => ({
      name,
      isGetter: value === undefined,
      read: (source) =>
        value === undefined ? Reflect.apply(values[index] as () => unknown, source, []) : values[index],
    }));
  });
}

/** Whether an instance of these classes keeps state in `#private` fields, native or compiled. */
export function hasPrivateFields(instance: object, classes: readonly Class[]): boolean {
  if (classes.some((owner) => COMPILED_PRIVATE.test(sourceOf(owner)))) return true;
  if (!classes.some((owner) => privateNamesOf(owner).size > 0)) return false;
  return !hasInspector() || privateMembersOf(instance).some(({ isGetter }) => !isGetter);
}
