import { testFile } from '../../../platform/host/testFile.js';
import type { Action } from '../../action.js';
import { type Detector, findsAny, narrowed } from '../../detector.js';
import { fixedLengthIds, reactIds } from '../detectors/idShapes.js';
import { uuidsExcept, type UuidTraits } from '../detectors/uuids.js';
import { isGeneratedId, isWrittenFixedId, isWrittenUuid, prefixedIds } from '../detectors/writtenIds.js';
import { underNames, variantOf } from '../preset.js';
import { ids, isIdName } from '../stable/ids.js';
import { stays, UNWRITTEN, type Verdict } from './evidence.js';
import { isUuidWrittenNowhere } from './shortcut.js';

const MADE_UP: Verdict = { stays: true, because: 'it has a pattern that no generator makes' };

function idStays(isMadeUp: boolean, id: string): boolean {
  return stays(isMadeUp ? MADE_UP : UNWRITTEN, ({ longWords }) => longWords().includes(id));
}

function uuidStays(text: string, start: number, traits: UuidTraits): boolean {
  const written = text.slice(start, start + 36);
  const uuid = traits.hasCapitals ? written.toLowerCase() : written;
  const isMadeUp = isWrittenUuid(text, start, traits);
  if (!isMadeUp && isUuidWrittenNowhere(uuid)) return false;
  return stays(isMadeUp ? MADE_UP : UNWRITTEN, ({ uuids }) => uuids().has(uuid));
}

/** Code often adds the prefix to a written id. */
function randomIdStays(id: string): boolean {
  return idStays(false, /^(?:[\da-z]+[_-])+([\da-z]{14,})$/i.exec(id)?.[1] ?? id);
}

/** Where a text holds a React id, that is the part which varies. */
function isNoisyId(value: unknown): boolean {
  return isGeneratedId(value) && !findsAny(reactIds, value as string) && !randomIdStays(value as string);
}

function searching(detector: Detector): Action {
  return { kind: 'scrub', detector: { ...detector, searchesDecoded: true } };
}

/** React's ids come from a counter, so one that is written somewhere may still be noise. They are always masked. */
const counted = narrowed(reactIds, (_, label) => (testFile().onEvidence?.("React's counter made it"), label));

export const exactIds = variantOf(
  'ids',
  ids,
  searching(counted),
  searching(narrowed(fixedLengthIds, (id, label) => (idStays(isWrittenFixedId(id), id) ? undefined : label))),
  searching(uuidsExcept(uuidStays)),
  searching(narrowed(prefixedIds, (id, label) => (randomIdStays(id) ? undefined : label))),
  { kind: 'mask', patterns: underNames(isIdName, isNoisyId), options: { as: 'id', numbered: true }, isGuess: true },
);
