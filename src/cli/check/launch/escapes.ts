// A runner that escapes the probe writes snapshots as usual. This keeps a copy of the project's snapshots, and after
// each run puts back those that such a runner wrote.
import { readFileSync, rmdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { withoutInlineSnapshots } from '../../../platform/host/sources/inlineSnapshots.js';
import { orNothing } from '../../../platform/support/errors.js';
import { projectFiles } from './projectFiles.js';
import type { Run } from './run.js';

const SNAPSHOTS = /\.snap(?:shot)?$|[\\/]__\w*snapshots?__[\\/]/;
const CODE = /\.[cm]?[jt]sx?$/;
const FILE_SNAPSHOT = /toMatchFileSnapshot\(\s*['"`]([^'"`\n]+)|fileSnapshot\(.*,\s*['"`]([^'"`\n]+)['"`]\s*[,)]/g;
/** A larger file is a bundle, not a test. */
const MOST_BYTES = 2 ** 21;

interface Copy {
  readonly bytes: Buffer;
  readonly changedAt: number;
}

const changedAt = (file: string): number | undefined => orNothing(() => statSync(file).mtimeMs);

/** A runner may also have formatted the file. */
function codeOf(bytes: Buffer): string {
  return withoutInlineSnapshots(bytes.toString()).replace(/[\s,;]/g, '');
}

export class SnapshotCopies {
  private copies = new Map<string, Copy>();
  /** When each file of code was last read, and the file snapshots that it names. */
  private readonly sources = new Map<string, { changedAt?: number; holds: readonly string[] }>();

  constructor(private readonly root: string) {}

  /** Call it before a run. */
  take(): void {
    const copies = new Map<string, Copy>();
    for (const file of this.list()) {
      const [time, known] = [changedAt(file), this.copies.get(file)];
      const bytes = known && known.changedAt === time ? known.bytes : orNothing(() => readFileSync(file));
      if (bytes) copies.set(file, { bytes, changedAt: time! });
    }
    this.copies = copies;
  }

  /** Returns the files that it has put back. */
  putBack(run: Run): string[] {
    return [...new Set([...this.list(), ...this.copies.keys()])].filter((file) => {
      const [copy, time] = [this.copies.get(file), changedAt(file)];
      if (time === copy?.changedAt || !run.mayHaveEscaped(file, time)) return false;
      const bytes = orNothing(() => readFileSync(file));
      if (copy && bytes?.equals(copy.bytes)) return false;
      // In a test file, any other change is somebody's edit.
      if (CODE.test(file) && this.sources.get(file)?.holds.includes(file) !== false && !SNAPSHOTS.test(file))
        if (!copy || !bytes || codeOf(bytes) !== codeOf(copy.bytes)) return false;
      if (copy) return orNothing(() => (writeFileSync(file, copy.bytes), true));
      rmSync(file, { force: true });
      if (SNAPSHOTS.test(`${dirname(file)}/`)) orNothing(() => rmdirSync(dirname(file)));
      return true;
    });
  }

  /** The files that hold snapshots, or would once they are written. */
  private list(): string[] {
    return projectFiles(this.root).flatMap((file) => {
      if (SNAPSHOTS.test(file)) return file;
      const stats = CODE.test(file) ? orNothing(() => statSync(file)) : undefined;
      if (stats === undefined || stats.size > MOST_BYTES) return [];
      if (this.sources.get(file)?.changedAt !== stats.mtimeMs) {
        const text = orNothing(() => readFileSync(file, 'utf8')) ?? '';
        const named = [...text.matchAll(FILE_SNAPSHOT)].map(([, near, far]) =>
          near ? resolve(dirname(file), near) : resolve(this.root, far),
        );
        const holds = [...named, ...(text.includes('InlineSnapshot') ? [file] : [])];
        this.sources.set(file, { changedAt: stats.mtimeMs, holds });
      }
      return this.sources.get(file)!.holds;
    });
  }
}
