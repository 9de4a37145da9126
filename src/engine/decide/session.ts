import { ClassInfo } from '../../model/members/classInfo.js';
import { Reader } from '../../model/members/read.js';
import { StoredObjects } from '../../model/members/strict/stored.js';
import { expectNewModules } from '../../platform/host/classes/search.js';
import { testFile } from '../../platform/host/testFile.js';
import { testGlobal } from '../../platform/support/globals.js';
import { type Class, prototypeOf } from '../../platform/support/kinds.js';
import { lazy } from '../../platform/support/shared.js';
import { state } from '../../rules/scopes/state.js';
import { Placeholders } from '../tree/placeholders.js';
import { PickCheck } from './pickCheck.js';
import { Recorder } from './recorder.js';
import { Scanner } from './scan.js';

/** What the walk needs of the tests' global. Reading a sandbox's global is slow, so it is read once. */
function readRealm(): { object: object; array: object; Error: Class; window: unknown } {
  const global = testGlobal();
  const { window } = global as { window?: unknown };
  return { object: global.Object.prototype, array: global.Array.prototype as object, Error: global.Error, window };
}

/** What a session may be given, or take over from an earlier one. */
interface Carried {
  readonly recorder?: Recorder;
  readonly reader?: Reader;
  readonly placeholders?: Placeholders;
  /** False where more text will be numbered with this, so that no id is known to stand only once. */
  readonly seesWhole?: boolean;
}

/** What lasts for one snapshot. */
export class Session {
  readonly placeholders: Placeholders;
  readonly reader: Reader;
  readonly recorder: Recorder | undefined;
  readonly seesWhole: boolean;
  readonly scanner: Scanner;
  readonly picks = new PickCheck();
  readonly stored = lazy(() => new StoredObjects());
  readonly realm = readRealm();
  /** One table for each way to read a class: see `classInfoOf`. */
  private readonly classInfos: (Map<object, ClassInfo | undefined> | undefined)[] = [];

  constructor({ recorder, reader, placeholders, seesWhole = true }: Carried = {}) {
    this.placeholders = placeholders ?? new Placeholders();
    this.reader = reader ?? new Reader();
    this.recorder = recorder ?? (state().onView && new Recorder());
    this.seesWhole = seesWhole;
    expectNewModules();
    testFile().gathered = undefined;
    this.scanner = new Scanner(this.placeholders, this.recorder?.use);
  }

  /**
   * Of an instance, or of a class for its statics. Plain data has none.
   * @param readsOriginal whether a class in compiled output has the modifiers of its source, as under `exact`
   */
  classInfoOf(value: object, readsOriginal = false): ClassInfo | undefined {
    const isClass = typeof value === 'function';
    const identity = isClass ? value : prototypeOf(value);
    if (identity === null || identity === this.realm.object || identity === this.realm.array) return undefined;
    const classInfos = (this.classInfos[Number(readsOriginal)] ??= new Map<object, ClassInfo | undefined>());
    let classInfo = classInfos.get(identity);
    if (classInfo === undefined && !classInfos.has(identity)) {
      classInfos.set(
        identity,
        (classInfo = isClass
          ? ClassInfo.ofClass(value, readsOriginal)
          : ClassInfo.ofInstances(identity, readsOriginal)),
      );
    }
    return classInfo;
  }
}
