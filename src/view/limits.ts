import { quote } from '../support/describe.js';
import { sieveError } from '../support/errors.js';
import { safePath } from './failures.js';
import type { Place } from './place.js';

export const MOST_LEVELS = 2000;
export const MOST_CHARACTERS = 64_000_000;

function abbreviate(path: string): string {
  return path.length <= 120 ? path : `${path.slice(0, 60)} … ${path.slice(-60)}`;
}

/** A selector for the first named member on the way, or for all of the root's items. */
function topSelector(place: Place): string {
  const top = place.trail().find(({ kind, level }) => kind !== 'item' && level <= 3);
  if (top === undefined) return place.parent === undefined ? '$' : '$[*]';
  return safePath(top).replace(/\[\d+\]/g, '[*]');
}

function adviceFor(place: Place): string {
  const hasNames = place.trail().filter(({ kind }) => kind !== 'item').length > 10;
  return `Cut it down with a rule such as mask(${quote(topSelector(place))})${hasNames ? ' or omit(deeperThan(10))' : ''}.`;
}

export function tooDeep(place: Place): Error {
  const path = abbreviate(safePath(place));
  return sieveError(`the value is nested past the limit of 2,000 levels at ${path}. ${adviceFor(place)}`);
}

export function outOfStack(place: Place): Error {
  return sieveError(
    `the value is nested too deeply at ${abbreviate(safePath(place))}: Map keys, and what other serializers print, ` +
      `run out of stack before the limit of 2,000 levels. ${adviceFor(place)}`,
  );
}

export function tooLong(place: Place): Error {
  const path = abbreviate(safePath(place));
  return sieveError(`the snapshot passes the limit of 64 million characters at ${path}. ${adviceFor(place)}`);
}
