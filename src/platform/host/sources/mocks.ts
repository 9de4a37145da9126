// Finds the manual mocks that may stand in for a file's imports. No import names them.
import type * as Fs from 'node:fs';
import { cached } from '../../support/shared.js';
import { builtIn } from '../node.js';
import { fileAt, projectRoot } from './imports.js';

export class ManualMocks {
  private readonly paths = builtIn('path')!;
  private readonly root = projectRoot();
  /** Whether each folder that was asked about has a `__mocks__`. */
  private readonly folders = new Map<string, boolean>();

  constructor(private readonly fs: typeof Fs) {}

  /** The mock beside a file, and those above it for the packages that it imports. */
  of(file: string, specifiers: readonly string[]): string[] {
    const { paths } = this;
    const found = this.in(paths.dirname(file), [paths.parse(file).name]);
    const packages = specifiers.filter((name) => /^[\w@]/.test(name)).map((name) => name.replace(/^node:/, ''));
    for (let folder = paths.dirname(file); folder.length >= this.root.length; folder = paths.dirname(folder)) {
      found.push(...this.in(folder, packages));
      if (folder === paths.dirname(folder)) break;
    }
    return found;
  }

  private in(folder: string, names: readonly string[]): string[] {
    const mocks = this.paths.join(folder, '__mocks__');
    if (!cached(this.folders, folder, () => this.fs.existsSync(mocks))) return [];
    return names.flatMap((name) => fileAt(this.paths.join(mocks, name), this.fs) ?? []);
  }
}
