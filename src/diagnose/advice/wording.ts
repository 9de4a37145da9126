// What `check` and `toBeStable` say of a variation.
import { countsOf } from '../../platform/support/lists.js';
import { concealed } from '../secrets/secrets.js';
import type { Variation } from './compare.js';
import { printShape } from './shape.js';

const WIDTH = 100;

/** What each run has, without what may be a secret. Two secrets may then read alike, so each comes with what it is. */
function textsOf({ runs, spot }: Variation): { real: string; shown: string }[] {
  return runs.map((run) => {
    const real = run ? printShape(run.shape) : '(absent)';
    const shown =
      typeof run?.shape === 'string'
        ? `"${concealed(real.slice(1, -1), spot.name)}"`
        : concealed(real, /^\d{4,}$/.test(real) ? spot.name : undefined);
    return { real, shown };
  });
}

/** Values on a line each, cut to the part around the first difference between the first two. */
export function excerpts(values: readonly string[], width = WIDTH): string[] {
  const [a, b = a] = values;
  let same = 0;
  while (same < a.length && a[same] === b[same]) same++;
  const from = Math.max(a.length, b.length) > width && a !== b ? Math.max(0, same - width / 4) : 0;
  return values.map((value) => {
    const line = value.slice(from, from + 20 * width).replace(/\n\s*/g, ' ');
    return `${from > 0 ? '…' : ''}${line.slice(0, width)}${line.length > width ? '…' : ''}`;
  });
}

/** Two values that it had. */
export function examplesOf(variation: Variation): string[] {
  const texts = textsOf(variation);
  const other = texts.find(({ real }) => real !== texts[0].real) ?? texts[0];
  return excerpts([texts[0].shown, other.shown]);
}

/** The values, and how often each came. */
export function raceAdvice(variation: Variation): string {
  const texts = textsOf(variation);
  const counts = [...countsOf(texts.map(({ real }) => real))].sort((a, b) => b[1] - a[1]);
  const some = counts.slice(0, 4);
  const values = excerpts(
    some.map(([text]) => texts.find(({ real }) => real === text)!.shown),
    40,
  );
  const seen = some.map(([, count], at) => `${values[at]} ${count === 1 ? 'once' : `${count} times`}`);
  const others = counts.length - some.length;
  return `This may be a real race. In ${texts.length} runs it was ${seen.join(', ')}${others > 0 ? `, and ${others} more` : ''}.`;
}
