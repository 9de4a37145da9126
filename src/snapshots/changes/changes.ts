// The old and new versions of some files go in. Out come the changes to their snapshots, and the files as they would
// be with only some of those. Nothing here touches a disk.
import { concealed } from '../../diagnose/secrets/secrets.js';
import { groupBy } from '../../platform/support/lists.js';
import { cached, lazy } from '../../platform/support/shared.js';
import { readTree } from '../stored/read.js';
import { refuseConflict, type Snapshot, Unreadable, withLineEndsOf } from '../stored/snapshot.js';
import { compareTexts, escapingOf } from './compare.js';
import type { Change, Choice, Edit, Kind, Place } from './edit.js';
import { readExternal } from './files/external.js';
import { readTestFile } from './files/inline.js';
import type { Outcome, ReadFile, Versions } from './files/versions.js';
import { readFileSnapshot } from './files/whole.js';
import { groupPlaces } from './group.js';
import { Ids } from './ids.js';
import { type Filed, matchMoved } from './matches.js';
import { shown, withSecretWarning } from './warnings.js';
import { replacementIn } from './words.js';

const READERS = { external: readExternal, inline: readTestFile, file: readFileSnapshot };

type Side = Filed<ReadFile>;

/** One snapshot that has changed in some way. */
interface Item {
  readonly old?: Side;
  readonly now?: Side;
  /** For its coming, going or new name. A number in its key changes with the edit for the snapshot that has shifted it. */
  readonly edit?: Edit;
  /** All or none of its edits give the very text that was stored, whatever its numbers. */
  readonly comparison?: { readonly edits: readonly Edit[]; apply(isKept: Choice, numbersLone?: boolean): string };
}

export interface Problem {
  readonly path: string;
  readonly line: number | undefined;
  readonly message: string;
}

function textOf({ file, snapshot: { text } }: Side): string {
  if (file.isBinary) return `[${text.length} bytes that are no text]`;
  const tree = readTree(text);
  return tree.before + shown(tree.root, tree.layout, undefined) + tree.after;
}

function editOf(
  kind: Kind,
  member: string,
  before: string | null,
  after: string | null,
  more: Partial<Edit> = {},
): Edit {
  const warnings = kind === 'deleted' ? ['deleted' as const] : withSecretWarning([], kind === 'new' ? after : null);
  return { kind, member, topic: member, trail: undefined, line: 0, before, after, warnings, ...more };
}

function moveOf(old: Side, now: Side): Edit {
  if (old.file.path !== now.file.path) {
    // A folder with a new name moves all its files.
    const topic = ['', ...replacementIn(old.file.path, now.file.path)].join('\0');
    return editOf('moved', now.file.path, old.file.path, now.file.path, { topic });
  }
  const [before, after] = [old, now].map(({ snapshot }) =>
    concealed(old.snapshot.test === now.snapshot.test ? snapshot.key : snapshot.test),
  );
  // A `describe` with a new name moves all its tests.
  const words = replacementIn(before.replaceAll(' > ', ' '), after.replaceAll(' > ', ' '));
  const topic = words.join('') && [now.file.path, ...words].join('\0');
  return editOf('moved', concealed(now.snapshot.test), before, after, { topic });
}

/** The trees of thousands of snapshots are not worth their memory. The few that are merged are compared again. */
function withoutTrees(old: string, now: string, isEscaped: boolean | undefined): Item['comparison'] {
  const { edits } = compareTexts(old, now, isEscaped);
  const apply = (isKept: Choice, numbersLone?: boolean): string => {
    if (edits.every(isKept)) return now;
    if (!edits.some(isKept)) return old;
    const again = compareTexts(old, now, isEscaped);
    const kept = new Set(again.edits.filter((_, at) => isKept(edits[at])));
    return again.rebuilt((edit) => kept.has(edit), numbersLone);
  };
  return { edits, apply };
}

export class Changes {
  readonly all: readonly Change[];
  readonly problems: Problem[] = [];
  private readonly files: ReadFile[] = [];
  private readonly items: Item[] = [];
  private readonly places: Place[] = [];

  constructor(versions: readonly Versions[]) {
    for (const own of versions) {
      try {
        refuseConflict(own.now ?? '', own.old ?? '');
        this.files.push(READERS[own.kind](own));
      } catch (error) {
        if (!(error instanceof Unreadable)) throw error;
        this.problems.push({ path: own.path, line: error.line, message: error.message });
      }
    }
    this.findItems();
    this.all = groupPlaces(this.places);
  }

  /** How many snapshots differ. */
  get snapshotCount(): number {
    return this.items.filter(({ edit, comparison }) => edit ?? comparison?.edits.length).length;
  }

  /** How many differ only in the numbers of their placeholders. */
  get renumberedCount(): number {
    return this.items.filter(({ edit, comparison }) => !edit && comparison?.edits.length === 0).length;
  }

  private findItems(): void {
    const [gone, fresh]: Side[][] = [[], []];
    const pairs: { old: Side; now: Side; shiftedBy?: Snapshot }[] = [];
    const causes = new Map<Snapshot | undefined, Edit>();
    for (const file of this.files) {
      for (const edit of file.edits) this.places.push({ file: file.path, line: 1, test: '', edit });
      const shiftedTests = new Set(file.twins.map(({ shiftedBy }) => shiftedBy?.test));
      for (const { old: a, now: b, shiftedBy } of file.twins) {
        const [old, now] = [a && { file, snapshot: a }, b && { file, snapshot: b }];
        if (old && now) pairs.push({ old, now, shiftedBy });
        else if (shiftedTests.has((a ?? b)!.test)) causes.set(a ?? b, this.addAlone(old, now));
        else if (old) gone.push(old);
        else fresh.push(now!);
      }
    }
    // An inline snapshot whose assertion is still there has not moved.
    const moved = matchMoved(
      gone.filter(({ file, snapshot }) => file.kind !== 'inline' || !file.canRestore(snapshot)),
      fresh,
    );
    const taken = new Set(moved.flat());
    for (const old of gone) if (!taken.has(old)) this.addAlone(old, undefined);
    for (const now of fresh) if (!taken.has(now)) this.addAlone(undefined, now);
    const all: typeof pairs = [...pairs, ...moved.map(([old, now]) => ({ old, now }))];
    for (const own of groupBy(all, ({ now }) => now.file)) {
      const texts = own.filter(({ now }) => now.file.kind !== 'file');
      const isEscaped = escapingOf(
        texts.map(({ old }) => old.snapshot.text),
        texts.map(({ now }) => now.snapshot.text),
      );
      for (const { old, now, shiftedBy } of own) {
        const isMoved =
          !shiftedBy && (taken.has(old) || (now.file.kind === 'external' && old.snapshot.key !== now.snapshot.key));
        const move = isMoved ? moveOf(old, now) : undefined;
        if (move) this.addPlace(now, move);
        this.addPair(old, now, move ?? causes.get(shiftedBy), isEscaped);
      }
    }
  }

  private addPlace({ file, snapshot }: Side, edit: Edit): void {
    this.places.push({ file: file.path, line: snapshot.line + edit.line, test: snapshot.test, edit });
  }

  private addAlone(old: Side | undefined, now: Side | undefined): Edit {
    const side = (old ?? now)!;
    const edit = editOf(old ? 'deleted' : 'new', side.file.path, old ? textOf(old) : null, now ? textOf(now) : null);
    this.items.push({ old, now, edit });
    this.addPlace(side, edit);
    return edit;
  }

  private addPair(old: Side, now: Side, edit: Edit | undefined, isEscaped: boolean | undefined): void {
    const [a, b] = [old.snapshot.text, now.snapshot.text];
    let comparison: Item['comparison'];
    if (a !== b && (old.file.isBinary || now.file.isBinary)) {
      const whole = editOf('changed', '$', textOf(old), textOf(now), { topic: now.file.path });
      comparison = { edits: [whole], apply: (isKept) => (isKept(whole) ? b : a) };
    } else if (a !== b) comparison = withoutTrees(a, b, isEscaped);
    this.items.push({ old, now, edit, comparison });
    for (const own of comparison?.edits ?? []) this.addPlace(now, own);
  }

  /** The places of a change that only an edit of the test's code could put back. */
  stuckPlaces({ places }: Change): Place[] {
    const isStuck = ({ old, now }: Item): boolean =>
      old?.file.kind === 'inline' && (now !== undefined || !old.file.canRestore(old.snapshot));
    const stuck = new Set(this.items.filter(isStuck).map(({ edit }) => edit));
    return places.filter(({ edit }) => stuck.has(edit));
  }

  /** The new text of each file that putting these changes back would alter. `undefined` is for a file that is to go. */
  without(rejected: readonly Change[]): Map<string, string | undefined> {
    const dropped = new Set(rejected.flatMap(({ places }) => places.map(({ edit }) => edit)));
    const isAll = rejected.length > 0 && new Set(rejected).size === this.all.length;
    const isKept: Choice = (edit) => !dropped.has(edit);
    const [outcomes, edits] = [
      new Map<ReadFile, Outcome[]>(),
      new Map(this.files.map((file) => [file, [...file.edits]])),
    ];
    const numbersLone = lazy(() => this.numbersLone());
    for (const { old, now, edit, comparison } of this.items) {
      for (const side of new Set([old?.file, now?.file]))
        if (side) for (const own of [edit ?? [], comparison?.edits ?? []].flat()) edits.get(side)!.push(own);
      const home = edit === undefined || isKept(edit) || (now?.file.kind === 'inline' && old) ? now : old;
      const text = isAll && old ? old.snapshot.text : (comparison?.apply(isKept, numbersLone()) ?? home?.snapshot.text);
      if (home)
        cached(outcomes, home.file, () => []).push({
          old: old?.snapshot,
          now: now?.snapshot,
          home: home.snapshot,
          text: text!,
        });
    }
    const texts = new Map<string, string | undefined>();
    for (const [file, own] of edits) {
      if (own.every(isKept) && !isAll) continue;
      const isOld = file.kind === 'external' && !own.some(isKept);
      const old =
        file.old && file.now?.includes('\r\n') && file.isCheckedOut ? withLineEndsOf(file.now, file.old) : file.old;
      const text = isOld ? old : file.write(outcomes.get(file) ?? [], isKept);
      if (text !== file.now) texts.set(file.path, text);
    }
    return texts;
  }

  /** Whether this project's rules number an id that stands once. `exact` does not. */
  private numbersLone(): boolean {
    const texts = this.items.map(({ old, now }) => (now ?? old)!.snapshot.text);
    return !texts.some((text) => /<(?:uuid|id)>/.test(text)) && texts.some((text) => new Ids(text, '').numbersLone());
  }
}
