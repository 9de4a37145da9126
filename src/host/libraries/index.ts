import type * as JestDiff from 'jest-diff';
import type * as PrettyFormat from 'pretty-format';
import { lazy } from '../../support/shared.js';
import { browserLibraries } from './browserLibraries.js';
import { requireDependency } from './require.js';

// Loaded on first use: a snapshot needs neither.

export const prettyFormat: () => Pick<typeof PrettyFormat, 'format' | 'plugins'> = lazy(
  () => browserLibraries ?? (requireDependency('pretty-format') as typeof PrettyFormat),
);

export const jestDiff: () => Pick<typeof JestDiff, 'diffLinesUnified'> = lazy(
  () => browserLibraries ?? (requireDependency('jest-diff') as typeof JestDiff),
);
