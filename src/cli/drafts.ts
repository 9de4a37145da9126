// Replaces a file wholly or not at all: its new bytes go into a draft beside it, which then takes its name.
import {
  accessSync,
  chmodSync,
  closeSync,
  constants,
  fsyncSync,
  mkdirSync,
  openSync,
  realpathSync,
  renameSync,
  rmdirSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname } from 'node:path';
import { orNothing } from '../platform/support/errors.js';

const ENDING = '.snapsieve-draft';

/** A crash may leave one behind. The next write of that file takes it away. */
export const isDraft = (path: string): boolean => path.endsWith(ENDING);

export class Draft {
  private readonly target: string;
  private readonly path: string;

  /**
   * All that can fail for want of room or of permission fails here, and leaves the file as it is.
   * @param content `undefined` is for a file that is to go
   */
  constructor(
    file: string,
    private readonly content: Buffer | string | undefined,
  ) {
    this.target = orNothing(() => realpathSync(file)) ?? file;
    this.path = this.target + ENDING;
    const stats = statSync(this.target, { throwIfNoEntry: false });
    try {
      if (stats) accessSync(this.target, constants.W_OK);
      mkdirSync(dirname(this.target), { recursive: true });
      rmSync(this.path, { force: true });
      const descriptor = openSync(this.path, 'wx');
      try {
        writeFileSync(descriptor, content ?? '');
        fsyncSync(descriptor);
      } finally {
        closeSync(descriptor);
      }
      if (stats) chmodSync(this.path, stats.mode);
    } catch (error) {
      this.discard();
      throw error;
    }
  }

  commit(): void {
    try {
      if (this.content === undefined) rmSync(this.target, { force: true });
      else renameSync(this.path, this.target);
    } finally {
      this.discard();
    }
  }

  discard(): void {
    orNothing(() => rmSync(this.path, { force: true }));
    // The folder is removed only if it is empty.
    if (/^__\w*snapshots__$/.test(basename(dirname(this.target)))) orNothing(() => rmdirSync(dirname(this.target)));
  }
}

/** Such as `no space left on device`, without Node's code and paths. */
export function reasonOf(error: unknown): string {
  const { message } = error as Error;
  return /^E[A-Z]+: ([^,]+)/.exec(message)?.[1] ?? message;
}
