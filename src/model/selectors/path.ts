import { lazy } from '../../platform/support/shared.js';

const needsNoQuotes = lazy(() => /^#?[\p{L}_$][\p{L}\p{N}_$-]*$/u);

/** One level of a path, written so that it parses back as a selector for the same member. */
export function pathSegment(name: string | symbol | number): string {
  if (typeof name === 'number') return `[${name}]`;
  if (typeof name === 'symbol') {
    return `[Symbol(${name.description === undefined ? '' : JSON.stringify(name.description)})]`;
  }
  return needsNoQuotes().test(name) ? `.${name}` : `[${JSON.stringify(name)}]`;
}

/** One level of a path: a name, or an index. */
export type Step = string | symbol | number;

/** A path stays a list of steps until it is printed. */
export function printPath(steps: readonly Step[]): string {
  return `$${steps.map(pathSegment).join('')}`;
}
