import type * as CssSelect from 'css-select';
import type * as HtmlParser from 'htmlparser2';
import type * as JestDiff from 'jest-diff';
import type * as MimeParser from 'letterparser';
import type * as PrettyFormat from 'pretty-format';
import { lazy } from '../../support/shared.js';
import type * as Bundled from './bundledLibraries.js';
import { requireDependency } from './require.js';

let bundled: typeof Bundled | undefined;

export function useBundled(libraries: typeof Bundled): void {
  bundled = libraries;
}

// Loaded on first use: most snapshots need none.

export const prettyFormat: () => Pick<typeof PrettyFormat, 'format' | 'plugins'> = lazy(
  () => bundled ?? (requireDependency('pretty-format') as typeof PrettyFormat),
);

export const jestDiff: () => Pick<typeof JestDiff, 'diffLinesRaw' | 'diffLinesUnified'> = lazy(
  () => bundled ?? (requireDependency('jest-diff') as typeof JestDiff),
);

export const cssSelect: () => Pick<typeof CssSelect, 'compile'> = lazy(
  () => bundled ?? (requireDependency('css-select') as typeof CssSelect),
);

export const htmlParser: () => Pick<typeof HtmlParser, 'Parser'> = lazy(
  () => bundled ?? (requireDependency('htmlparser2') as typeof HtmlParser),
);

export const mimeParser: () => Pick<typeof MimeParser, 'parse'> = lazy(
  () => bundled ?? (requireDependency('letterparser') as typeof MimeParser),
);
