import { wordsOf } from '../../../platform/support/text.js';
import { fixedLengthIds, isRandomId, reactIds } from '../detectors/idShapes.js';
import { uuids } from '../detectors/uuids.js';
import { preset, underNames } from '../preset.js';

export function isIdName(name: string): boolean {
  const lower = name.toLowerCase();
  if (!lower.includes('id') && !lower.includes('jti')) return false;
  return /^(?:id|uid|uuid|guid|cuid|ulid|nanoid|jti)s?\d*$/.test(wordsOf(name).at(-1) ?? '');
}

export const ids = preset(
  'ids',
  { kind: 'scrub', detector: reactIds },
  { kind: 'scrub', detector: fixedLengthIds },
  { kind: 'scrub', detector: uuids },
  {
    kind: 'mask',
    patterns: underNames(isIdName, isRandomId),
    options: { as: 'id', numbered: true },
    isGuess: true,
  },
);
