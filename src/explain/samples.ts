import { isTelling } from '../decide/masking.js';
import type { Place } from '../decide/place.js';
import { pathSegment } from '../selectors/path.js';
import { typeName } from '../support/kinds.js';
import { type Branch, isPrimitive, keyNode, type Node, type Placeholder } from '../tree/nodes.js';
import { spellForMessage } from '../tree/placeholders.js';
import { writeTree } from '../tree/write/text.js';
import type { Report } from './report.js';

/** A printed member of one run, in a form that can try a rule out. */
export interface Sample {
  /** Its level of a selector: `[*]` for any item, `.*` for a masked key. */
  readonly segment: string;
  /** Its key's text, where the segment does not tell it. */
  readonly label: string;
  /** Its own text, without its members'. */
  head: string;
  children: Sample[];
  isSorted: boolean;
  readonly isBranch: boolean;
  /** What `mask` would print, with its default label and with one given. */
  readonly masked: readonly [string, string];
  text(): string;
}

export function isCollective({ segment }: Pick<Sample, 'segment'>): boolean {
  return segment === '[*]' || segment === '.*';
}

export function signatureOf({ segment, label, head, children, isSorted }: Sample): string {
  const members = children.map(signatureOf);
  return `${segment}${label}\0${head}\0${(isSorted ? members.sort() : members).join('\0')}\x01`;
}

function maskedForms(place: Place, head: string): Sample['masked'] {
  const value = place.original;
  if (isTelling(value)) return [head, head];
  return typeof value === 'string' ? ['"<>"', '"<>"'] : [`<${typeName(value)}>`, '<>'];
}

/** @param isNumbered whether placeholders keep their numbers, which any change before them shifts */
export function sampleOf(report: Report, isNumbered: boolean): Sample {
  const spellPlain = (placeholder: Placeholder): string => placeholder.plain;
  const context = { layout: report.layout, indentation: '', depth: 0 };
  const write = (node: Node, withNumbers = isNumbered): string =>
    writeTree(report.view.finished(node), context, withNumbers ? spellForMessage : spellPlain);
  const sample = (place: Place): Sample => {
    const { node, key, children } = place.decision!;
    const branch: Branch | undefined = !isPrimitive(node) && node.kind === 'branch' ? node : undefined;
    const keyed = report.nameOf(place) === place.name ? pathSegment(place.name) : '.*';
    const segment = typeof place.name === 'number' ? '[*]' : keyed;
    const head = branch?.style.open ?? write(node);
    return {
      segment,
      label: key && isCollective({ segment }) ? write(keyNode(key)) : '',
      head,
      children: branch ? children.filter(({ decision }) => !decision!.hiddenBy).map(sample) : [],
      isSorted: branch?.sorting !== undefined,
      isBranch: branch !== undefined,
      masked: maskedForms(place, head),
      text: () => write(node, true),
    };
  };
  return sample(report.view.root);
}
