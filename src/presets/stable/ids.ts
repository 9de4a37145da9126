import { wordsOf } from '../../support/text.js';
import { fixedLengthIds, isRandomId, reactIds, uuids } from '../detectors/idShapes.js';
import { preset, underNames } from '../preset.js';

export function isIdName(name: string): boolean {
  return /^(?:id|uid|uuid|guid|cuid|ulid|nanoid|jti)s?\d*$/.test(wordsOf(name).at(-1) ?? '');
}

export const ids = preset(
  'ids',
  { kind: 'scrub', detector: reactIds },
  { kind: 'scrub', detector: fixedLengthIds },
  { kind: 'scrub', detector: uuids },
  {
    kind: 'mask',
    patterns: underNames(isIdName, ({ value }) => isRandomId(value)),
    options: { as: 'id', numbered: true },
    isGuess: true,
  },
);
