import { ClassInfo } from '../members/classInfo.js';
import { Reader } from '../members/read.js';
import { prototypeOf } from '../support/kinds.js';
import { Placeholders } from '../tree/placeholders.js';
import type { Recorder } from './recorder.js';
import { Scanner } from './scan.js';

/** What lasts for one snapshot. */
export class Session {
  readonly placeholders = new Placeholders();
  readonly reader = new Reader();
  readonly scanner: Scanner;
  private classInfos: Map<object, ClassInfo | undefined> | undefined;

  constructor(readonly recorder?: Recorder) {
    this.scanner = new Scanner(this.placeholders, recorder?.use);
  }

  /** Of an instance, or of a class for its statics. Plain data has none. */
  classInfoOf(value: object): ClassInfo | undefined {
    const isClass = typeof value === 'function';
    const identity = isClass ? value : prototypeOf(value);
    if (identity === null || identity === Object.prototype || identity === Array.prototype) return undefined;
    const classInfos = (this.classInfos ??= new Map<object, ClassInfo | undefined>());
    let classInfo = classInfos.get(identity);
    if (classInfo === undefined && !classInfos.has(identity)) {
      classInfos.set(identity, (classInfo = isClass ? ClassInfo.ofClass(value) : ClassInfo.ofInstances(identity)));
    }
    return classInfo;
  }
}
