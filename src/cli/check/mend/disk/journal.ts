// Keeps the originals of the files that `--write` changes on disk, so that the next run can undo a run that was killed.
import { createHash } from 'node:crypto';
import { existsSync, lstatSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join, sep } from 'node:path';
import { orNothing } from '../../../../platform/support/errors.js';
import { Draft, reasonOf } from '../../../drafts.js';
import { shownPath } from '../../../terminal/text.js';

interface Entry {
  /** The name of its copy. A file that was not there has none. */
  readonly copy: string | undefined;
  /** Of each text that was written in its place. */
  readonly hashes: string[];
}

interface Index {
  readonly pid: number;
  readonly root: string;
  readonly files: Record<string, Entry>;
}

const [PREFIX, INDEX] = ['snapsieve-originals-', 'index.json'];

const hashOf = (text: string): string => createHash('sha256').update(text).digest('hex');
export const contentOf = (file: string): string | undefined => orNothing(() => readFileSync(file, 'utf8'));

/** The best first: a restart may empty the temporary folder. */
function homesFor(root: string): string[] {
  const homes: string[] = [];
  for (let folder = root; folder !== dirname(folder); folder = dirname(folder))
    if (existsSync(join(folder, 'node_modules'))) homes.push(join(folder, 'node_modules/.cache'));
  return [...homes, tmpdir()];
}

function remove(folder: string): void {
  rmSync(folder, { recursive: true, force: true });
  // The folder is removed only if it is empty.
  if (basename(dirname(folder)) === '.cache') orNothing(() => rmdirSync(dirname(folder)));
}

export class Journal {
  private folder: string | undefined;
  private readonly index: Index;

  constructor(root: string) {
    this.index = { pid: process.pid, root, files: {} };
  }

  /** Call it before the files are written. It throws if the originals cannot be kept. */
  announce(changes: readonly { file: string; original: string | undefined; text: string | undefined }[]): void {
    const [folder, { files }] = [(this.folder ??= this.makeFolder()), this.index];
    for (const { file, original, text } of changes) {
      if (!Object.hasOwn(files, file)) {
        const copy = original === undefined ? undefined : `${Object.keys(files).length + 1}-${basename(file)}.original`;
        if (copy) new Draft(join(folder, copy), original).commit();
        files[file] = { copy, hashes: [] };
      }
      if (text !== undefined) files[file].hashes.push(hashOf(text));
    }
    new Draft(join(folder, INDEX), JSON.stringify(this.index)).commit();
  }

  private makeFolder(): string {
    const make = (home: string): string => (mkdirSync(home, { recursive: true }), mkdtempSync(join(home, PREFIX)));
    let folder: string | undefined;
    for (const home of homesFor(this.index.root).slice(0, -1)) folder ??= orNothing(() => make(home));
    return folder ?? make(tmpdir());
  }

  /** The files are now as they should stay. */
  close(): void {
    if (this.folder) remove(this.folder);
  }
}

function isRunning(pid: number): boolean {
  const isZombie = /\) Z /.test(contentOf(`/proc/${pid}/stat`) ?? '');
  return pid !== process.pid && !isZombie && orNothing(() => process.kill(pid, 0)) === true;
}

function undo(folder: string, { pid, files }: Index): string[] {
  if (isRunning(pid))
    return [`Another check --write, process ${pid}, is trying edits here. The originals are in ${shownPath(folder)}.`];
  const [restored, kept]: string[][] = [[], []];
  for (const [file, { copy, hashes }] of Object.entries(files)) {
    const [original, now] = [copy && readFileSync(join(folder, copy), 'utf8'), contentOf(file)];
    if (now === original) continue;
    const where = copy ? `Its original is ${shownPath(join(folder, copy))}.` : 'It was not there before.';
    try {
      if (now === undefined || !hashes.includes(hashOf(now))) throw new Error('it has been edited since');
      new Draft(file, original).commit();
      restored.push(shownPath(file));
    } catch (error) {
      kept.push(`A check --write was killed, and ${shownPath(file)} may have its edits: ${reasonOf(error)}. ${where}`);
    }
  }
  // Files that were edited since are reported once, and their copies stay for the user.
  if (kept.length > 0) rmSync(join(folder, INDEX));
  else remove(folder);
  return restored.length > 0
    ? [`A check --write was killed while it tried edits. Put back: ${restored.join(', ')}.`, ...kept]
    : kept;
}

/** Puts back what a killed run in or around a folder has left, and says what it did. */
export function recover(root: string): string[] {
  const isWithin = (inner: string, outer: string): boolean => (inner + sep).startsWith(outer + sep);
  const folders = homesFor(root).flatMap((home) =>
    (orNothing(() => readdirSync(home)) ?? []).flatMap((name) => (name.startsWith(PREFIX) ? join(home, name) : [])),
  );
  return folders.flatMap((folder) => {
    // Anyone can write to the temporary folder, so a journal there counts only if it is this user's own.
    const isOwn = orNothing(() => lstatSync(folder).uid) === (process.getuid?.() ?? 0);
    const index = isOwn ? orNothing(() => JSON.parse(contentOf(join(folder, INDEX))!) as Index) : undefined;
    return index && (isWithin(index.root, root) || isWithin(root, index.root)) ? undo(folder, index) : [];
  });
}
