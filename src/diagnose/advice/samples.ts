// One run's report goes in, and a tree of what it printed comes out, with each member's text and selector.
import type { Place } from '../../engine/decide/place.js';
import type { Report } from '../explain/report.js';
import { pathSegment } from '../../model/selectors/path.js';
import { isPrimitive, keyNode, type Node, type Placeholder, resolve, spell } from '../../engine/tree/nodes.js';
import { spellForMessage } from '../../engine/tree/placeholders.js';
import type { WritePlaceholder } from '../../engine/tree/write/pen.js';
import { writeTree } from '../../engine/tree/write/text.js';

/** Stands in a text for a span that the rules in force mask already. */
export const MASKED = '\uFFFC';

/** A printed member of one run. */
export interface Sample {
  /** Its level of a selector. Another serializer's own text has none: no path leads into it. */
  readonly segment: string | undefined;
  /** Its key, where that is more than a name that a selector can spell. */
  readonly key: Sample | undefined;
  /** Its own text without its members'. A string's is unquoted. */
  readonly text: string;
  /** Whether `scrub` reaches that text. */
  readonly isText: boolean;
  readonly isSorted: boolean;
  readonly children: readonly Sample[] | undefined;
  readonly place: Place | undefined;
  /** As the snapshot has it. */
  print(): string;
}

export function signatureOf(sample: Sample): string {
  const members = (sample.children ?? []).map(
    (child) => `${child.segment?.replace(/^\[\d+\]$/, '')}${signatureOf(child)}`,
  );
  const key = sample.key ? signatureOf(sample.key) : '';
  return `${key}\0${Number(sample.isText)}${sample.text}\0${(sample.isSorted ? members.sort() : members).join('\0')}\x01`;
}

export function descendantsOf(sample: Sample): Sample[] {
  return [sample, ...(sample.key ? descendantsOf(sample.key) : []), ...(sample.children ?? []).flatMap(descendantsOf)];
}

/** A node's text in a report's layout. */
export function textIn({ view, layout }: Report, node: Node, writePlaceholder: WritePlaceholder): string {
  return writeTree(view.finished(node), { layout, indentation: '', depth: 0 }, writePlaceholder);
}

/** @param isNumbered whether placeholders keep their numbers, which any change before them shifts */
export function sampleOf(report: Report, isNumbered = false): Sample {
  const mark = (placeholder: Placeholder): string => (isNumbered ? `${MASKED}${placeholder.number}` : MASKED);
  const sample = (given: Node, segment?: string, key?: Sample, place?: Place): Sample => {
    const node = report.view.finished(given);
    const base = {
      segment,
      key,
      place,
      isText: false,
      isSorted: false,
      children: undefined,
      print: () => textIn(report, node, spellForMessage),
    };
    if (typeof node === 'string') return { ...base, text: node, isText: true };
    if (isPrimitive(node) || node.kind === 'verbatim') return { ...base, text: base.print() };
    if (node.kind === 'placeholder') return { ...base, text: mark(resolve(node)) + node.label };
    if (node.kind === 'text') return { ...base, text: spell(node, mark), isText: true };
    if (node.kind === 'delegated') {
      const items = new Map<unknown, Place>(place?.decision!.children.map((item) => [item.name, item]));
      const children = node.children.map((child, at) => {
        const item = items.get(node.indexes[at]);
        return item ? member(item) : sample(child);
      });
      return { ...base, text: '', children };
    }
    const members = place?.decision!.children.filter(({ decision }) => !decision!.hiddenBy);
    const children =
      members?.map(member) ??
      node.children.map((child, at) => sample(child, undefined, node.keys && sample(keyNode(node.keys[at]))));
    return { ...base, text: node.style.open, isSorted: node.sorting !== undefined, children };
  };
  const member = (place: Place): Sample => {
    const { node, key } = place.decision!;
    const isSpelled = typeof place.name !== 'number' && report.nameOf(place) === place.name;
    const keySample = key && !key.isChild && !isSpelled ? sample(keyNode(key)) : undefined;
    return sample(node, isSpelled || typeof place.name === 'number' ? pathSegment(place.name) : '.*', keySample, place);
  };
  return sample(report.view.root.decision!.node, '$', undefined, report.view.root);
}
