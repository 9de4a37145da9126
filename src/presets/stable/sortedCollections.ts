import { objectPatterns } from '../../selectors/compile.js';
import { isMapOrSet } from '../../support/kinds.js';
import { preset } from '../preset.js';

export const sortedCollections = preset('sortedCollections', {
  kind: 'unordered',
  patterns: objectPatterns(isMapOrSet),
});
