import { hasInspector } from '../host/inspector.js';
import type { Lineage } from '../members/lineage.js';
import { listSlots } from '../members/list.js';
import type { KeyOrder } from '../members/order.js';
import type { Slot } from '../members/slot.js';
import { sieveError } from '../support/errors.js';
import { compareText } from '../support/text.js';
import type { Layout } from '../tree/layout.js';
import { callbackError, safePath } from './failures.js';
import type { Place } from './place.js';

export function keyOrderAt({ step }: Place, { config }: Layout): KeyOrder {
  return (
    step.scope.ambience.order?.action.order ?? (config.compareKeys === undefined ? compareText : config.compareKeys)
  );
}

/** Asking the inspector takes a tenth of a millisecond, so only objects that need it pay. */
function wantsPrivates(place: Place, { privateNames, marks }: Lineage): boolean {
  const { scope } = place.step;
  if (privateNames.length === 0 && !marks.some((mark) => mark.privateAccess)) return false;
  if (place.decision !== undefined || scope.ambience.flags.nonPublic === true) return true;
  const mayShow = (name: string | symbol): boolean => scope.named(name).step.shows.length > 0;
  return scope.mayShow && (privateNames.some(mayShow) || marks.some(({ name }) => mayShow(name)));
}

function checkInspector(place: Place, { privateNames, marks, classes }: Lineage): void {
  const { scope } = place.step;
  const { nonPublic, typescript } = scope.ambience.flags;
  if (nonPublic !== true && typescript !== true && !scope.mayShow) return;
  if (hasInspector()) return;
  const isKept = (name: string): boolean =>
    scope.named(name).step.shows.some(({ segments }) => segments.at(-1)?.kind === 'name');
  const isWanted = (name: string): boolean =>
    (nonPublic === true || isKept(name)) && !marks.some((mark) => mark.name === name);
  const fail = (what: string, advice: string): never => {
    throw sieveError(
      `reading ${what} of ${classes[0].name} at ${safePath(place)} needs Node's inspector, and there is none here. ${advice}`,
    );
  };
  if (privateNames.some(isWanted)) fail('the #private members', 'Run this test in Node, or mark them @shown.');
  if (typescript === true)
    fail('the TypeScript modifiers', 'Run this test in Node, or use members({ typescript: false }).');
}

/** Lists an object's members as far as the rules at its place could want them. */
export function slotsAt(
  place: Place,
  target: object,
  lineage: Lineage | undefined,
  order: KeyOrder,
  promoted: readonly string[] | undefined,
): readonly Slot[] {
  const { ambience, mayShow } = place.step.scope;
  if (lineage) checkInspector(place, lineage);
  try {
    return listSlots(target, lineage, {
      order,
      readsSource: ambience.flags.typescript !== false,
      unlisted: mayShow || ambience.flags.nonPublic === true || place.decision !== undefined,
      privates: lineage !== undefined && wantsPrivates(place, lineage),
      promoted,
    });
  } catch (error) {
    throw ambience.order ? callbackError(ambience.order, place, error) : error;
  }
}
