import { objectPatterns } from '../../../model/selectors/compile.js';
import { isMapOrSet } from '../../../platform/support/kinds.js';
import { preset } from '../preset.js';

export const sortedCollections = preset('sortedCollections', {
  kind: 'unordered',
  patterns: objectPatterns(isMapOrSet),
});
