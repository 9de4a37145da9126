import { Lineage } from '../members/lineage.js';
import { Reader } from '../members/read.js';
import { prototypeOf } from '../support/kinds.js';
import { Placeholders } from '../tree/placeholders.js';

/** What lasts for one snapshot. */
export class Session {
  readonly placeholders = new Placeholders();
  readonly reader = new Reader();
  private lineages: Map<object, Lineage | undefined> | undefined;

  /** Of an instance, or of a class for its statics. Plain data has none. */
  lineageOf(value: object): Lineage | undefined {
    const isClass = typeof value === 'function';
    const identity = isClass ? value : prototypeOf(value);
    if (identity === null || identity === Object.prototype || identity === Array.prototype) return undefined;
    const lineages = (this.lineages ??= new Map<object, Lineage | undefined>());
    let lineage = lineages.get(identity);
    if (lineage === undefined && !lineages.has(identity)) {
      lineages.set(identity, (lineage = isClass ? Lineage.ofClass(value) : Lineage.ofInstances(identity)));
    }
    return lineage;
  }
}
