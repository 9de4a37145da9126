// Places go in, and come out as changes: one for each decision, with the odd ones first.
import { createHash } from 'node:crypto';
import { printPath } from '../../model/selectors/path.js';
import { groupBy } from '../../platform/support/lists.js';
import { compareText } from '../../platform/support/text.js';
import { type Change, type Edit, KINDS, type Place, stepsOf, WARNINGS } from './edit.js';
import { withoutAnyNumbers } from './ids.js';
import { replacementIn } from './words.js';

const BY_VALUE = ['added', 'removed', 'changed'];
/** With more edits that happened nowhere else, a text was rewritten, and that is one decision. */
const MOST_ONE_OFFS = 3;

/** Which secrets there are depends on the environment, and the grouping must not. */
function topicOf({ kind, topic, warnings }: Edit): string {
  return `${kind} ${warnings.filter((warning) => warning !== 'secret').join()} ${topic}`;
}

const valueOf = ({ before, after }: Edit): string => withoutAnyNumbers(after ?? before!);

/** Where nine in ten places have one value, or have had the same words replaced, the others are a change of their own. */
function splitOdd(places: Place[]): Place[][] {
  const [{ edit: first }] = places;
  if (places.length < 10 || !BY_VALUE.includes(first.kind) || first.words) return [places];
  const byWords = ({ before, after }: Edit): string =>
    replacementIn(withoutAnyNumbers(before!), withoutAnyNumbers(after!)).join('\0');
  for (const keyOf of first.kind === 'changed' ? [valueOf, byWords] : [valueOf]) {
    const usual = groupBy(places, ({ edit }) => keyOf(edit)).find(({ length }) => length * 10 >= places.length * 9);
    if (usual?.length === places.length) break;
    const known = new Set(usual);
    if (usual) return [usual, places.filter((place) => !known.has(place))];
  }
  return [places];
}

function joinRewrites(groups: Place[][]): Place[][] {
  const textOf = ({ file, test }: Place): string => `${file}\0${test}`;
  const isOneOff = (group: Place[]): boolean =>
    group[0].edit.words !== undefined &&
    group.every((place) => place.edit.warnings.length === 0 && textOf(place) === textOf(group[0]));
  const byText = groupBy(groups.filter(isOneOff), ([place]) => textOf(place));
  return [
    ...groups.filter((group) => !isOneOff(group)),
    ...byText.flatMap((own) => (own.length > MOST_ONE_OFFS ? [own.flat()] : own)),
  ];
}

export const pathOf = ({ trail }: Edit): string => printPath(stepsOf(trail));

function changeOf(group: Place[], length: number): Change {
  const places = group.sort((a, b) => compareText(a.file, b.file) || a.line - b.line);
  const [{ edit: first }] = places;
  // It covers every place, so that an id from an earlier report fits no more once the change is another.
  const all = places
    .map(({ file, test, edit }) => `${file}\0${test}\0${edit.topic}\0${edit.before}\0${edit.after}`)
    .join('\0');
  const id = createHash('sha256').update(`${first.kind}\0${all}`).digest('hex').slice(0, length);
  const warnings = WARNINGS.filter((warning) => places.some(({ edit }) => edit.warnings.includes(warning)));
  return { id, kind: first.kind, member: first.member, warnings, places };
}

export function groupPlaces(places: readonly Place[]): Change[] {
  const groups = joinRewrites(groupBy(places, ({ edit }) => topicOf(edit)).flatMap(splitOdd));
  let changes = groups.map((group) => changeOf(group, 7));
  if (new Set(changes.map(({ id }) => id)).size < changes.length) changes = groups.map((group) => changeOf(group, 12));
  return changes.sort(
    (a, b) =>
      Number(b.warnings.length > 0) - Number(a.warnings.length > 0) ||
      a.places.length - b.places.length ||
      KINDS.indexOf(a.kind) - KINDS.indexOf(b.kind) ||
      compareText(a.places[0].file, b.places[0].file) ||
      a.places[0].line - b.places[0].line,
  );
}
