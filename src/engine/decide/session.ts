import { expectNewModules } from '../../platform/host/classes/search.js';
import { ClassInfo } from '../../model/members/classInfo.js';
import { Reader } from '../../model/members/read.js';
import { StoredObjects } from '../../model/members/strict/stored.js';
import { testGlobal } from '../../platform/support/globals.js';
import { type Class, prototypeOf } from '../../platform/support/kinds.js';
import { lazy } from '../../platform/support/shared.js';
import { Placeholders } from '../tree/placeholders.js';
import { PickCheck } from './pickCheck.js';
import type { Recorder } from './recorder.js';
import { Scanner } from './scan.js';

/** What the walk needs of the tests' global. Reading a sandbox's global is slow, so it is read once. */
function readRealm(): { object: object; array: object; Error: Class; window: unknown } {
  const global = testGlobal();
  const { window } = global as { window?: unknown };
  return { object: global.Object.prototype, array: global.Array.prototype as object, Error: global.Error, window };
}

/** What lasts for one snapshot. */
export class Session {
  readonly placeholders = new Placeholders();
  readonly reader = new Reader();
  readonly scanner: Scanner;
  readonly picks = new PickCheck();
  readonly stored = lazy(() => new StoredObjects());
  readonly realm = readRealm();
  private classInfos: Map<object, ClassInfo | undefined> | undefined = undefined;

  constructor(readonly recorder?: Recorder) {
    expectNewModules();
    this.scanner = new Scanner(this.placeholders, recorder?.use);
  }

  /** Of an instance, or of a class for its statics. Plain data has none. */
  classInfoOf(value: object): ClassInfo | undefined {
    const isClass = typeof value === 'function';
    const identity = isClass ? value : prototypeOf(value);
    if (identity === null || identity === this.realm.object || identity === this.realm.array) return undefined;
    const classInfos = (this.classInfos ??= new Map<object, ClassInfo | undefined>());
    let classInfo = classInfos.get(identity);
    if (classInfo === undefined && !classInfos.has(identity)) {
      classInfos.set(identity, (classInfo = isClass ? ClassInfo.ofClass(value) : ClassInfo.ofInstances(identity)));
    }
    return classInfo;
  }
}
