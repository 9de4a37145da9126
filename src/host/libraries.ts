import type * as JestDiff from 'jest-diff';
import type * as PrettyFormat from 'pretty-format';
import { lazy } from '../support/shared.js';
import { requireDependency } from './require.js';

// Loaded on first use: a snapshot needs neither. The browser build has libraries.browser.ts instead.
export const prettyFormat = lazy(() => requireDependency('pretty-format') as typeof PrettyFormat);
export const jestDiff = lazy(() => requireDependency('jest-diff') as typeof JestDiff);
