// Two states go in, and come out compared, as every output and `review` take them.
import { join } from 'node:path';
import { concealed } from '../../diagnose/secrets/secrets.js';
import { cached } from '../../platform/support/shared.js';
import { Changes } from '../../snapshots/changes/changes.js';
import type { Change, Place } from '../../snapshots/changes/edit.js';
import { pathOf } from '../../snapshots/changes/group.js';
import { plural, shownPath } from '../terminal/text.js';
import type { States } from './states.js';

/** A place as a report names it. */
export interface Location {
  readonly file: string;
  readonly line: number;
  readonly test: string;
  readonly path: string;
}

export class Compared {
  readonly changes: Changes;
  /** A line for each file that could not be read. */
  readonly problems: string[];
  private readonly names = new Map<string, string>();
  private readonly texts = new Map<string, string>();

  constructor(readonly states: States) {
    this.changes = new Changes(states.files);
    this.problems = [...states.problems, ...this.changes.problems].map(
      ({ path, line, message }) => `cannot read ${this.fileOf(path)}${line ? `:${line}` : ''}, since ${message}.`,
    );
  }

  /** From where the command was run. */
  fileOf(path: string): string {
    return cached(this.names, path, () => shownPath(join(this.states.root, path)));
  }

  memberOf({ kind, member, places }: Change): string {
    return member === places[0].file && /new|deleted|moved/.test(kind) ? this.fileOf(member) : concealed(member);
  }

  locate({ file, line, test, edit }: Place): Location {
    const [name, path] = [test, pathOf(edit)].map((text) =>
      text.length < 20 ? text : cached(this.texts, text, () => concealed(text)),
    );
    return { file: this.fileOf(file), line, test: name, path };
  }

  /** Such as `3 changes in 134 snapshots, between HEAD and the working tree.` */
  summary(quote: (text: string) => string = String): string {
    const { all, snapshotCount, renumberedCount } = this.changes;
    const counts =
      all.length === 0
        ? 'No snapshot has changed'
        : `${plural(all.length, 'change')}${snapshotCount > 0 ? ` in ${plural(snapshotCount, 'snapshot')}` : ''},`;
    const renumbered =
      renumberedCount > 0 ? ` In ${plural(renumberedCount, 'snapshot')}, only the numbers of placeholders differ.` : '';
    return `${counts} between ${this.states.title(quote)}.${renumbered}`;
  }
}
