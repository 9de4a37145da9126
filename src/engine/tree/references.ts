// Under `exact`, the marker for an object that prints elsewhere says where, by the path at which it prints.
import { pathSegment } from '../../model/selectors/path.js';
import { sortHolders } from './finish.js';
import { type Branch, type Holder, isPrimitive, isString, keyNode, type Node, spell } from './nodes.js';
import type { WritePlaceholder } from './write/pen.js';

function segmentAt(holder: Holder, at: number, write: WritePlaceholder): string {
  if (holder.kind !== 'branch' || holder.keys === undefined) return `[${at}]`;
  const key = holder.keys[at];
  if (key.isChild) return `[${at - holder.keys.indexOf(key)}]`;
  const node = keyNode(key);
  if (isString(node)) return pathSegment(typeof node === 'string' ? node : spell(node, write));
  return pathSegment(typeof key.name === 'number' ? at : key.name);
}

function point(root: Node, markers: readonly Branch[], write: WritePlaceholder): void {
  const paths = new Map<unknown, string | undefined>(markers.map(({ identity }) => [identity, undefined]));
  for (const stack: [Node, string][] = [[root, '$']]; stack.length > 0;) {
    const [node, path] = stack.pop()!;
    if (isPrimitive(node) || !('children' in node)) continue;
    if (node.kind === 'branch' && node.style.why !== ELSEWHERE && paths.has(node.identity))
      paths.set(node.identity, paths.get(node.identity) ?? path);
    for (let at = node.children.length - 1; at >= 0; at--) {
      const child = node.children[at];
      if (!isPrimitive(child) && 'children' in child) stack.push([child, path + segmentAt(node, at, write)]);
    }
  }
  for (const marker of markers) {
    const path = paths.get(marker.identity);
    // What prints only inside a Map's key has no path.
    if (path !== undefined) marker.style = { ...marker.style, open: `[same as ${path}]` };
  }
}

export const ELSEWHERE = 'it prints in full elsewhere, and no keep() asks for it here too';

/** The tree has been written once, which put it in its final order and gave the numbers. */
export function pointMarkers(
  root: Node,
  markers: readonly Branch[],
  holders: readonly Holder[],
  write: WritePlaceholder,
): void {
  point(root, markers, write);
  // In a Set, markers that looked alike now differ, and the order in which they were added must not show.
  if (sortHolders(holders).length > 0) point(root, markers, write);
}
