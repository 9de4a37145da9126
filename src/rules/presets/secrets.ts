import { compileSelector } from '../../model/selectors/compile.js';
import { isSecret } from '../../model/selectors/predicates.js';
import { preset } from './preset.js';

export const secrets = preset('secrets', {
  kind: 'mask',
  patterns: compileSelector('mask', isSecret, 'all'),
  options: { as: 'secret' },
});
