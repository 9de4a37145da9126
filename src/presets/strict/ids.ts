import { type Detector, narrowed } from '../../rules/detector.js';
import { fixedLengthIds, reactIds, uuids } from '../detectors/idShapes.js';
import { isGeneratedId, isWrittenFixedId, isWrittenUuid } from '../detectors/writtenIds.js';
import { underNames, variantOf } from '../preset.js';
import { ids, isIdName } from '../stable/ids.js';

function unless(isWritten: (id: string) => boolean, detector: Detector): Detector {
  return { ...narrowed(detector, (id, label) => (isWritten(id) ? undefined : label)), seesThrough: true };
}

export const strictIds = variantOf(
  'ids',
  ids,
  { kind: 'scrub', detector: { ...reactIds, seesThrough: true } },
  { kind: 'scrub', detector: unless(isWrittenFixedId, fixedLengthIds) },
  { kind: 'scrub', detector: unless(isWrittenUuid, uuids) },
  {
    kind: 'mask',
    patterns: underNames(isIdName, ({ value }) => isGeneratedId(value)),
    options: { as: 'id', numbered: true },
    isGuess: true,
  },
);
