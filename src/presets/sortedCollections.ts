import { testPatterns } from '../selectors/compile.js';
import { tagOf } from '../support/kinds.js';
import { preset } from './preset.js';

function isMapOrSet(value: unknown): boolean {
  if (typeof value !== 'object') return false;
  const tag = tagOf(value);
  return tag === '[object Map]' || tag === '[object Set]';
}

export const sortedCollections = preset('sortedCollections', {
  kind: 'unordered',
  patterns: testPatterns(({ value }) => isMapOrSet(value), 'all'),
});
