import { compileSelector } from '../selectors/compile.js';
import { isSecret } from '../selectors/predicates.js';
import { preset } from './preset.js';

export const secrets = preset('secrets', {
  kind: 'mask',
  patterns: compileSelector('mask', isSecret, 'all'),
  options: { as: 'secret' },
});
