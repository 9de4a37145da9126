// Two leaves go in, and come out as one edit for the whole value, or as edits for some words and links in it.
import type { TreeNode } from '../stored/tree.js';
import type { Delta, Hunk } from './delta.js';
import type { Edits, Spot } from './edits.js';
import type { Ids } from './ids.js';
import { valueWarnings } from './warnings.js';
import { areLinesReordered, differingStretches, type Stretch } from './words.js';

/** A longer string is compared by its words, like one of several lines. */
const LONGEST_VALUE = 120;

export class LeafComparer {
  /** @param knowsIds see `TreeComparer` */
  constructor(
    private readonly edits: Edits,
    private readonly ids: Ids,
    private readonly knowsIds: boolean,
  ) {}

  compare(old: TreeNode, now: TreeNode, spot: Spot): Delta | undefined {
    const { edits, ids } = this;
    if (old.text === now.text && !(ids.exist && old.text.includes('>'))) return undefined;
    const [a, b] = [ids.withoutNumbers(old.text), ids.withoutNumbers(now.text)];
    if (a !== b && areLinesReordered(a, b)) return { whole: edits.reordered(old, now, spot) };
    const isText = (text: string): boolean =>
      text.length > LONGEST_VALUE ||
      text.includes('\n') ||
      ((spot.trail === undefined || spot.role === 'text') && /\S\s+\S/.test(text));
    const isWhole =
      a !== b &&
      (!(isText(a) || isText(b)) ||
        (!isText(b) && valueWarnings(a, b).length > 0) ||
        (a[0] === '"') !== (b[0] === '"'));
    const whole = isWhole ? edits.changed(old, now, spot) : undefined;
    if (whole && (ids.in(old.text).length === 0 || ids.in(now.text).length === 0)) return { whole };
    const hunks: Hunk[] = [];
    const onSame = (stretch: Stretch): void =>
      void hunks.push(...this.links(old.text, now.text, stretch, spot, now.start));
    const all = { oldStart: 0, oldEnd: old.text.length, start: 0, end: now.text.length };
    if (a === b) onSame(all);
    const sides = { plain: (text: string): string => ids.withoutNumbers(text), onSame: ids.exist ? onSame : undefined };
    const stretches = a === b ? [] : differingStretches(old.text, now.text, sides);
    const editFor = whole || stretches.length === 0 ? () => whole! : edits.words(old, now, spot);
    for (const stretch of stretches) {
      const { oldStart, oldEnd, start, end } = stretch;
      hunks.push({ start, end, before: old.text.slice(oldStart, oldEnd), edit: editFor(stretch) });
    }
    return hunks.length > 0 ? { hunks: hunks.sort((x, y) => x.start - y.start || x.end - y.end) } : undefined;
  }

  /** For a stretch that differs in no more than the numbers of its ids. */
  links(old: string, now: string, { oldStart, oldEnd, start, end }: Stretch, spot: Spot, position: number): Hunk[] {
    const { ids } = this;
    const texts = [old.slice(oldStart, oldEnd), now.slice(start, end)] as const;
    if (!this.knowsIds) return (ids.link(...texts, spot.weight), []);
    const oldIds = ids.in(texts[0]);
    let from = start;
    return ids.in(texts[1]).flatMap((id, at) => {
      const first = now.indexOf(id, from);
      from = first + id.length;
      if (ids.translated(oldIds[at]) === id) return [];
      const shown = texts[1].length > LONGEST_VALUE ? ([oldIds[at], id] as const) : texts;
      return {
        start: first,
        end: from,
        before: oldIds[at],
        edit: this.edits.relinked(oldIds[at], id, shown, spot, position + first),
      };
    });
  }
}
