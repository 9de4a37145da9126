// Puts new texts into a runner's file of snapshots. The other entries, obsolete ones too, stay byte for byte.
import type { Node } from '@babel/types';
import MagicString from 'magic-string';
import { parseFile } from '../../../model/members/source/syntax.js';
import type { Runner } from '../launch/run.js';
import { ADAPTERS } from '../runners/adapters.js';
import { inBackticks } from './style.js';

/** Each `exports[key] = value` of the file. */
function entriesIn(text: string): { key: string; statement: Node; value: Node }[] {
  return parseFile('snapshots.js', text).body.flatMap((statement) => {
    const assigned = statement.type === 'ExpressionStatement' ? statement.expression : undefined;
    if (assigned?.type !== 'AssignmentExpression' || assigned.left.type !== 'MemberExpression') return [];
    const { property } = assigned.left;
    const key =
      property.type === 'TemplateLiteral' ? property.quasis[0].value.cooked! : (property as { value: string }).value;
    return { key, statement, value: assigned.right };
  });
}

export function withSnapshots(
  original: string | undefined,
  snapshots: ReadonlyMap<string, string>,
  { runner, version }: Runner,
): string {
  const old = original ?? ADAPTERS[runner].header(version);
  const [text, entries] = [new MagicString(old), entriesIn(old)];
  const withLineEnds = (part: string): string => (old.includes('\r\n') ? part.replaceAll('\n', '\r\n') : part);
  const { compare } = new Intl.Collator('en', { numeric: true }) as { compare: (a: string, b: string) => number };
  let isEmpty = old === '';
  for (const [key, snapshot] of [...snapshots].sort(([a], [b]) => compare(a, b))) {
    const literal = inBackticks(runner === 'node' || snapshot.includes('\n') ? `\n${snapshot}\n` : snapshot);
    const known = entries.findLast((entry) => entry.key === key);
    const next = entries.find((entry) => compare(entry.key, key) > 0);
    const statement = `exports[${inBackticks(key)}] = ${literal};\n`;
    if (known) text.update(known.value.start!, known.value.end!, withLineEnds(literal));
    else if (next) text.appendLeft(next.statement.start!, withLineEnds(`${statement}\n`));
    else text.append(withLineEnds(isEmpty ? statement : `\n${statement}`));
    isEmpty = false;
  }
  return text.toString();
}
