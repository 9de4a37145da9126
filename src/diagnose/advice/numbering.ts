// A mask with no number hides which ids are equal, and so lets a broken link pass.
import { cached } from '../../platform/support/shared.js';
import { isIdName } from '../../rules/presets/stable/ids.js';
import type { Remedy } from './remedies.js';
import { MASKED } from './samples.js';

const LINKS = /^(?:for|htmlFor|aria-(?:labelledby|describedby|controls|owns))$/;
const NAMING = /(?:seed|key|token|nonce|hash)$/i;

function nameOf({ covers }: Remedy): string | undefined {
  const name = covers[0].runs[0]?.place?.name;
  return typeof name === 'string' && name !== '$' ? name : undefined;
}

function isForIds(remedy: Remedy): boolean {
  const name = nameOf(remedy) ?? '';
  const values = remedy.values!.flat();
  // Git's short hashes have seven characters, and now and then no letter.
  const isLong = values.every((value) => /^[\w-]{7,}$/.test(value)) && values.some((value) => /[a-z]/i.test(value));
  const isInTag = remedy.covers.some(({ runs }) =>
    / (?:id|for)="[^"]*$/.test(runs[0]!.text.split(remedy.values![0][0])[0]),
  );
  return (
    isLong || isInTag || isIdName(name) || NAMING.test(name) || LINKS.test(name) || remedy.covers[0].isKey === true
  );
}

/** Whether the same ones of some values are equal in every run. Two timings are equal only sometimes. */
function haveOnePattern(values: readonly (readonly string[])[]): boolean {
  const patternOf = (run: number): string => {
    const firsts = new Map<string, number>();
    return values.map((own, at) => cached(firsts, own[run], () => at)).join();
  };
  return values[0].every((_, run) => patternOf(run) === patternOf(0));
}

/** Numbers what repeats, and ids. Rules that mask the same values get the same label. */
export function withNumbers(remedies: readonly Remedy[]): Remedy[] {
  const groups: Remedy[][] = [];
  for (const remedy of remedies.filter(({ values }) => values)) {
    const own = new Set(remedy.values!.map(String));
    const linked = groups.filter((group) =>
      group.some(({ values }) => values!.some((other) => own.has(String(other)))),
    );
    for (const group of linked) groups.splice(groups.indexOf(group), 1);
    groups.push([...linked.flat(), remedy]);
  }
  const labels = new Map<Remedy, string>();
  for (const group of groups) {
    const values = group.flatMap((remedy) => remedy.values!);
    const repeats = new Set(values.map(String)).size < values.length;
    if (
      !(repeats || group.some(isForIds)) ||
      !haveOnePattern(values) ||
      values.flat().some((value) => value.includes(MASKED))
    )
      continue;
    const label = group[0].maker === 'mask' ? (nameOf(group[0]) ?? 'id') : group[0].label!;
    for (const remedy of group) labels.set(remedy, label);
  }
  return remedies.map((remedy) =>
    labels.has(remedy) ? { ...remedy, label: labels.get(remedy), numbered: true } : remedy,
  );
}
