import { jestDiff } from '../../platform/host/libraries/index.js';
import { flattenRules, type Rule } from '../../rules/rule.js';
import { unwrap } from '../../rules/scopes/sieve.js';
import { Session } from '../decide/session.js';
import { Placeholders } from '../tree/placeholders.js';
import { announced, textOf } from './format.js';
import { defaultLayout, viewChecked } from './standalone.js';

const asItIs = (text: string): string => text;

/**
 * Returns the difference between two values' snapshots, with three lines of context. An id has one number on both
 * sides. Two strings are compared as text, with no quotes.
 *
 * @example expect(formatDiff(before, after, omit('log'))).toMatchSnapshot();
 */
export function formatDiff(before: unknown, after: unknown, ...rules: Rule[]): string {
  const own = flattenRules('formatDiff', rules);
  const areTexts = [before, after].every((side) => typeof (unwrap(side)?.value ?? side) === 'string');
  const placeholders = new Placeholders();
  // An id that is swapped for another stands once on each side, and without numbers both would print alike.
  const views = [before, after].map((side) =>
    viewChecked(side, own, defaultLayout(), new Session({ placeholders, seesWhole: false })),
  );
  const [a, b] = views.map((viewed) => (areTexts ? textOf(viewed) : viewed.text));
  if (a === b) return 'No difference';
  const text = jestDiff().diffLinesUnified(a.split('\n'), b.split('\n'), {
    aColor: asItIs,
    bColor: asItIs,
    commonColor: asItIs,
    // Line numbers would change with any member that is added elsewhere.
    patchColor: () => '@@',
    contextLines: 3,
    expand: false,
    omitAnnotationLines: true,
  });
  return announced(text, views);
}
