import { Changes } from '../../src/snapshots/changes/changes.js';
import { pathOf } from '../../src/snapshots/changes/group.js';
import { exact, format, reset } from '../../src/entries/index.js';

export const print = (value, ...rules) => format(value, reset, exact, rules);

const inBackticks = (text) => `\`${text.replace(/`|\\|\$\{/g, '\\$&')}\``;

/** A file as Vitest writes it, of texts by the names of their tests. */
export function snapFile(texts, header = '// Vitest Snapshot v1, https://vitest.dev/guide/snapshot.html') {
  const entries = Object.entries(texts).map(
    ([name, text]) =>
      `exports[${inBackticks(/ \d+$/.test(name) ? name : `${name} 1`)}] = ${inBackticks(text.includes('\n') ? `\n${text}\n` : text)};`,
  );
  return `${[header, ...entries].join('\n\n')}\n`;
}

export const between = (old, now, path = 'a.snap', kind = 'external') => new Changes([{ path, kind, old, now }]);

export const betweenTexts = (old, now) => between(snapFile({ a: old }), snapFile({ a: now }));

/** A line for each change: kind, member, warnings, and the path or the number of places. */
export const summaryOf = ({ all }) =>
  all.map(({ kind, member, warnings, places }) =>
    [
      kind,
      member,
      ...warnings.map((own) => `!${own}`),
      places.length === 1 ? pathOf(places[0].edit) : `×${places.length}`,
    ].join(' '),
  );
