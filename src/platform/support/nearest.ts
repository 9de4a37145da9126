/** Edits between two words, where swapping two neighbours counts as one. */
function distance(a: string, b: string): number {
  let older: number[] = [];
  let previous = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const swapped = a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] && i > 1 && j > 1;
      const changed = previous[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1);
      row[j] = Math.min(previous[j] + 1, row[j - 1] + 1, changed, swapped ? older[j - 2] + 1 : Infinity);
    }
    [older, previous] = [previous, row];
  }
  return previous[b.length];
}

/** Up to three candidates that `word` may be a typo of, nearest first. */
export function nearest(word: string, candidates: Iterable<string>): string[] {
  const wanted = word.toLowerCase();
  const allowed = Math.max(1, Math.floor(wanted.length / 3));
  const score = (candidate: string): number => {
    const other = candidate.toLowerCase();
    const isPart = Math.min(wanted.length, other.length) >= 3 && (other.includes(wanted) || wanted.includes(other));
    if (Math.abs(other.length - wanted.length) > allowed) return isPart ? allowed : Infinity;
    return distance(wanted, other);
  };
  return [...new Set(candidates)]
    .map((candidate) => ({ candidate, edits: score(candidate) }))
    .filter(({ edits }) => edits <= allowed)
    .sort((a, b) => a.edits - b.edits)
    .slice(0, 3)
    .map(({ candidate }) => candidate);
}
