import { narrowed } from '../../detector.js';
import { fixedLengthIds, reactIds } from '../detectors/idShapes.js';
import { uuidsExcept } from '../detectors/uuids.js';
import { isGeneratedId, isWrittenFixedId, isWrittenUuid } from '../detectors/writtenIds.js';
import { underNames, variantOf } from '../preset.js';
import { ids, isIdName } from '../stable/ids.js';

const generatedFixedIds = narrowed(fixedLengthIds, (id, label) => (isWrittenFixedId(id) ? undefined : label));

export const strictIds = variantOf(
  'ids',
  ids,
  { kind: 'scrub', detector: { ...reactIds, searchesDecoded: true } },
  { kind: 'scrub', detector: { ...generatedFixedIds, searchesDecoded: true } },
  { kind: 'scrub', detector: { ...uuidsExcept(isWrittenUuid), searchesDecoded: true } },
  {
    kind: 'mask',
    patterns: underNames(isIdName, isGeneratedId),
    options: { as: 'id', numbered: true },
    isGuess: true,
  },
);
