import { Span } from './nodes.js';

function areApart(spans: readonly Span[]): boolean {
  for (let index = 1; index < spans.length; index++) if (spans[index].start < spans[index - 1].end) return false;
  return true;
}

/**
 * Settles overlaps. A match inside a longer one goes; of two equal ones the later rule's stays; and
 * where two cross, both leave a placeholder, so that no part of either shows.
 */
export function settleSpans(spans: Span[]): Span[] {
  if (areApart(spans)) return spans;
  spans.sort((a, b) => a.start - b.start || b.end - a.end || b.rank - a.rank);
  const settled: Span[] = [];
  let covered = 0;
  for (const span of spans) {
    if (span.end <= covered) continue;
    settled.push(span.start < covered ? new Span(covered, span.end, span.placeholder, span.rank) : span);
    covered = span.end;
  }
  return settled;
}
