import { preset } from './preset.js';

export const markup = preset('markup', { kind: 'markup' });
