// The project's files that `--write` changes. It can put each back, and leaves alone one that someone else has edited.
import { statSync } from 'node:fs';
import { cached } from '../../../../platform/support/shared.js';
import { Draft, reasonOf } from '../../../drafts.js';
import { shownPath } from '../../../terminal/text.js';
import { contentOf, Journal } from './journal.js';

const cannotWrite = (file: string, error: unknown): string =>
  `${shownPath(file)} cannot be written: ${reasonOf(error)}`;

export class Files {
  /** `undefined` stands for a file that is not there. */
  private readonly originals = new Map<string, string | undefined>();
  private readonly written = new Map<string, string | undefined>();
  private readonly obstacles = new Map<string, string>();
  private readonly journal: Journal;

  /** @param since when the check started */
  constructor(
    root: string,
    private readonly since: number,
  ) {
    this.journal = new Journal(root);
  }

  original(file: string): string | undefined {
    if (!this.originals.has(file)) {
      const [text, stats] = [contentOf(file), statSync(file, { throwIfNoEntry: false })];
      this.originals.set(file, text);
      // Bytes that are not UTF-8 would not be written back as they were.
      const isIntact =
        stats === undefined || (stats.mtimeMs <= this.since && Buffer.byteLength(text ?? '') === stats.size);
      if (isIntact) this.written.set(file, text);
    }
    return this.originals.get(file);
  }

  /** Why a file cannot be changed, if it cannot. */
  obstacleTo(file: string): string | undefined {
    const find = (): string => {
      if (!this.isOurs(file)) return `${shownPath(file)} was edited meanwhile, or is not UTF-8`;
      try {
        return (new Draft(file, '').discard(), '');
      } catch (error) {
        return cannotWrite(file, error);
      }
    };
    return cached(this.obstacles, file, find) || undefined;
  }

  /** Whether a file is still as the check found it, or as it was last written here. */
  private isOurs(file: string): boolean {
    this.original(file);
    return this.written.has(file) && this.written.get(file) === contentOf(file);
  }

  /** Makes these the only files that differ from their originals. False if one could not be, and has an obstacle now. */
  write(texts: ReadonlyMap<string, string>): boolean {
    for (const file of texts.keys()) this.original(file);
    const changes = [...this.originals]
      .map(([file, original]) => ({ file, original, text: texts.get(file) ?? original }))
      .filter(({ file, text }) => this.written.has(file) && text !== this.written.get(file));
    const news = changes.filter(({ original, text }) => text !== original);
    if (news.length > 0) this.journal.announce(news);
    const failed = [...texts.keys()].filter((file) => !this.isOurs(file));
    for (const file of failed) this.obstacles.delete(file);
    for (const { file, text } of changes.filter((change) => this.isOurs(change.file))) {
      try {
        new Draft(file, text).commit();
        this.written.set(file, text);
      } catch (error) {
        this.obstacles.set(file, cannotWrite(file, error));
        if (texts.has(file)) failed.push(file);
      }
    }
    return failed.length === 0;
  }

  /** Leaves these edits for good. If any other could not be put back, the originals stay for the next run. */
  close(texts: ReadonlyMap<string, string> = new Map()): void {
    this.write(texts);
    const isSettled = ([file, text]: [string, string | undefined]): boolean =>
      text === (texts.get(file) ?? this.originals.get(file));
    if ([...this.written].every(isSettled)) this.journal.close();
  }
}
