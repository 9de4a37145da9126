import { chmodSync, mkdirSync, readFileSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { orNothing } from '../../../platform/support/errors.js';

function contentOf(file: string): string | undefined {
  return orNothing(() => readFileSync(file, 'utf8'));
}

/** The project's files that `--write` changes. It can put each back, and leaves alone one that someone else has edited. */
export class Files {
  /** `undefined` stands for a file that is not there. */
  private readonly originals = new Map<string, string | undefined>();
  private readonly written = new Map<string, string | undefined>();

  /** @param since when the check started */
  constructor(private readonly since: number) {}

  original(file: string): string | undefined {
    if (!this.originals.has(file)) {
      const [text, stats] = [contentOf(file), statSync(file, { throwIfNoEntry: false })];
      this.originals.set(file, text);
      // Bytes that are not UTF-8 would not be written back as they were.
      const isIntact =
        stats === undefined || (stats.mtimeMs < this.since && Buffer.byteLength(text ?? '') === stats.size);
      if (isIntact) this.written.set(file, text);
    }
    return this.originals.get(file);
  }

  /** Whether a file is still as the check found it, or as it was last written here. */
  isOurs(file: string): boolean {
    this.original(file);
    return this.written.has(file) && this.written.get(file) === contentOf(file);
  }

  /** Makes these the only files that differ from their originals. */
  write(texts: ReadonlyMap<string, string>): void {
    for (const file of texts.keys()) this.original(file);
    for (const [file, original] of this.originals) {
      const text = texts.get(file) ?? original;
      if (text !== this.written.get(file) && this.isOurs(file)) this.replace(file, text);
    }
  }

  /** Whole or not at all. */
  private replace(file: string, text: string | undefined): void {
    const target = orNothing(() => realpathSync(file)) ?? file;
    const [draft, stats] = [`${target}.snapsieve-${process.pid}`, statSync(target, { throwIfNoEntry: false })];
    try {
      mkdirSync(dirname(target), { recursive: true });
      writeFileSync(draft, text ?? '');
      if (stats) chmodSync(draft, stats.mode);
      if (text === undefined) rmSync(target);
      else renameSync(draft, target);
    } finally {
      rmSync(draft, { force: true });
    }
    this.written.set(file, text);
  }
}
