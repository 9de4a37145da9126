import { exact, reset, stable, strict } from '../../src/entries/index.js';
import { line } from '../support/line.js';

/** For each set, a function that prints a value on one line under that set and some rules. */
export const underEachSet = (...rules) =>
  Object.entries({ stable, strict, exact }).map(([name, set]) => [name, (value) => line(value, reset, set, rules)]);
