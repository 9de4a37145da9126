// A stored snapshot and the runs of its unedited test go in. Out comes a place at which they differ, though the runs
// did not. That is a real change, and recording the snapshot again would hide it.
import { type Remedy, ruleOf } from '../../../../diagnose/advice/remedy.js';
import { replicaReplay } from '../../../../diagnose/advice/replica.js';
import { pathSegment } from '../../../../model/selectors/path.js';
import { orNothing } from '../../../../platform/support/errors.js';
import { groupBy } from '../../../../platform/support/lists.js';
import { lazy } from '../../../../platform/support/shared.js';
import { escapeRegExp } from '../../../../platform/support/text.js';
import type { Rule } from '../../../../rules/rule.js';
import { Comparison } from '../../../../snapshots/changes/compare.js';
import { type Edit, stepsOf } from '../../../../snapshots/changes/edit.js';
import { differingStretches } from '../../../../snapshots/changes/words.js';
import type { Printed } from '../../protocol.js';
import { ShapeReader } from './storedShape.js';

/** The kinds of rule that hide only what was seen to vary. Under any other kind, each difference is judged on its own. */
const NARROW = new Set<Remedy['maker']>(['mask', 'scrub', 'round', 'unordered', 'unorderedText', 'parseJson']);

/** A difference from what the test printed: where it is in that leaf, and the text on each side. */
interface Span {
  readonly path: string;
  readonly kind: Edit['kind'];
  readonly start: number;
  readonly end: number;
  readonly texts: readonly string[];
}

function spansOf({ kind, trail, before, after, words }: Edit): Span[] {
  const path = `$${stepsOf(trail).map(pathSegment).join('')}`;
  if (words) return [{ path, kind, start: words.start, end: words.end, texts: [before!, after!] }];
  const areTexts = kind === 'changed' && before !== after && [before!, after!].every((text) => /^["[]|\s/.test(text));
  if (!areTexts) return [{ path, kind, start: 0, end: Infinity, texts: [] }];
  return differingStretches(before!, after!).map(({ oldStart, oldEnd, start, end }) => ({
    ...{ path, kind, start, end },
    texts: [before!.slice(oldStart, oldEnd), after!.slice(start, end)],
  }));
}

/** Two clocks may agree on the minute, or on the half of the day, while all around that differs. */
const PART_OF_TIME = /^(?:[\d:. ]|[AP]M|st|nd|rd|th)+$/i;
const NEAR = 7;

/** @param slack how far from what varied a part of a time may be */
function isCovered({ start, end, texts }: Span, seen: readonly Span[], slack: number): boolean {
  const isNear = (by: number) => (own: Span) => own.start <= end + by && own.end >= start - by;
  if (slack > 0 && texts.length > 0 && texts.every((text) => PART_OF_TIME.test(text)) && seen.some(isNear(slack)))
    return true;
  const near = seen.filter(isNear(0)).sort((a, b) => a.start - b.start);
  // A separator may be the same by chance, in the middle of a value.
  let reached = start;
  for (const own of near) if (own.start <= reached + (reached > start ? 2 : 0)) reached = Math.max(reached, own.end);
  const signs = `${near.flatMap((own) => own.texts).join('')}-_.+/ `;
  const hasOtherSigns = [...(texts[0] ?? '').replace(/[\p{L}\p{N}]/gu, '')].some((sign) => !signs.includes(sign));
  const isAlike = !texts.includes('') || near.some((own) => own.texts.includes(''));
  return near.length > 0 && reached >= end && !hasOtherSigns && isAlike;
}

const plain = (text: string): string => text.replaceAll('\r\n', '\n').trim();

/** Whether a line is another with `<id>` in the place of a long word. */
function masksWordOf(masked: string, line: string): boolean {
  const parts = masked.split('<id>');
  return parts.length > 1 && new RegExp(`^${parts.map(escapeRegExp).join('[\\w-]{16,}')}$`).test(line);
}

/**
 * A random token that happens to look like an id is masked as one. Where that befell the stored snapshot or the first
 * run, and the line varies anyway, the stored line is taken for the same.
 */
function withoutChanceIds(stored: string, text: string, others: () => readonly string[]): string {
  const [old, lines] = [stored, text].map((own) => plain(own).split('\n'));
  if (old.length !== lines.length || !(stored + text).includes('<id>')) return stored;
  const runs = lazy(() => others().map((other) => new Set(plain(other).split('\n'))));
  const isChance = (line: string, at: number): boolean =>
    line !== lines[at] &&
    (masksWordOf(line, lines[at]) || masksWordOf(lines[at], line)) &&
    runs().some((run) => !run.has(lines[at]));
  return old.map((line, at) => (isChance(line, at) ? lines[at] : line)).join('\n');
}

/**
 * @param first the run as it is, which also has the stored snapshot
 * @param others gives the texts of the other runs
 * @returns a path, or `undefined` if the snapshot may be recorded
 */
export function unseenDifference(
  first: Printed,
  others: () => readonly string[],
  remedies: readonly Remedy[],
  variesByClock: boolean,
): string | undefined {
  if (first.stored === undefined) return undefined;
  const stored = withoutChanceIds(first.stored, first.text, others);
  const reader = new ShapeReader(first);
  const spansFrom = (old: string, rules: readonly Rule[]): Span[] | undefined => {
    const shapes = reader.read([old, first.text].map(plain));
    const texts = orNothing(() => shapes.map((shape) => replicaReplay(shape)(rules).text));
    return texts && (texts[0] === texts[1] ? [] : new Comparison(texts[0], texts[1]).edits.flatMap(spansOf));
  };
  let rules = remedies.filter(({ maker }) => NARROW.has(maker)).map(ruleOf);
  let spans = spansFrom(stored, rules);
  if (spans === undefined) {
    // A mask throws where the stored value has another form, as a property matcher has.
    rules = rules.filter((rule) => spansFrom(stored, [rule]));
    spans = spansFrom(stored, rules);
  }
  if (spans === undefined) return '$';
  if (spans.length === 0) return undefined;
  const keyOf = ({ kind, path }: Span): string => `${kind} ${path}`;
  const all = others().flatMap((text) => spansFrom(text, rules) ?? []);
  const seen = new Map(groupBy(all, keyOf).map((own) => [keyOf(own[0]), own]));
  return spans.find((span) => !isCovered(span, seen.get(keyOf(span)) ?? [], variesByClock ? NEAR : 0))?.path;
}
