// Under `strict`, a snapshot that could never fail is an error.
import { sieveError } from '../../platform/support/errors.js';
import { isPrimitive } from '../tree/nodes.js';
import { UNREADABLE_NODE } from '../walk/open.js';
import type { View } from '../walk/view.js';

/** Refuses a value that prints only as a marker. */
export function checkNotEmpty(viewed: View): View {
  const { tree, root, text } = viewed;
  if (!root.settings.refusesBlind || text.length > 1000) return viewed;
  const problem = `the whole value prints only as ${text}, so its snapshot could never fail.`;
  if (tree === UNREADABLE_NODE)
    throw sieveError(`${problem} Snapshot what the value stands for, or use replace() to say how it prints.`);
  if (isPrimitive(tree) || tree.kind !== 'branch' || tree.style.why === undefined) return viewed;
  throw sieveError(`${problem} Add a getter, keep() the members that matter, or add members({ nonPublic: true }).`);
}

/** Refuses that, and a `pick` whose path leads nowhere. */
export function checkNotBlind(viewed: View): View {
  const mistake = viewed.session.picks.findMistake();
  if (mistake !== undefined) throw sieveError(mistake);
  return checkNotEmpty(viewed);
}
