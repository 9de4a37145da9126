import * as JestDiff from 'jest-diff';
import * as PrettyFormat from 'pretty-format';

// A browser cannot load a module synchronously, so its build imports these up front.
export const prettyFormat = (): typeof PrettyFormat => PrettyFormat;
export const jestDiff = (): typeof JestDiff => JestDiff;
