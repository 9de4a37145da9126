// With property matchers, both runners print a plain copy of the value with the matchers merged in. The class is
// gone from that copy, and its private members are back. So the original prints instead, with the matchers as rules.
import type { RuleData } from '../../rules/action.js';
import { innerRule } from '../../rules/rule.js';
import { unwrap, withLast } from '../../rules/scopes/sieve.js';
import type { Segment } from '../../model/selectors/pattern.js';
import { isObject, isPlainObject, ownData, tagOf } from '../../platform/support/kinds.js';

/** The runner's record of one file's snapshots. */
export interface SnapshotState {
  match: (this: SnapshotState, options: { received: unknown }) => unknown;
}

function isMatcher(value: object): boolean {
  return '$$typeof' in value || 'asymmetricMatch' in value;
}

/** The value to print: the original with a rule for each matcher, or the runner's copy where that lost nothing. */
function toPrint(received: unknown, properties: object, copy: unknown): unknown {
  const { value: original, rules: own } = unwrap(received) ?? { value: received, rules: [] };
  const rules: RuleData[] = [];
  let hasLost = own.length > 0;
  const visit = (value: unknown, wanted: object, merged: unknown, segments: Segment[]): void => {
    const isList = Array.isArray(value);
    // An Error or a Map has no members that a rule could reach, so there the copy stands.
    if (isMatcher(wanted) || !(isList || tagOf(value) === '[object Object]')) {
      const action = {
        kind: 'replace',
        patterns: [{ form: 'root', segments }],
        replacement: () => (isMatcher(wanted) ? wanted : merged),
      } as const;
      return void rules.push(innerRule('a property matcher', action));
    }
    hasLost ||= !isList && !isPlainObject(value);
    for (const [name, inner] of Object.entries(wanted)) {
      if (!isObject(inner)) continue;
      const segment: Segment = isList ? { kind: 'index', index: Number(name) } : { kind: 'name', name };
      const member = isMatcher(inner) ? undefined : (Reflect.get(value as object, name) as unknown);
      visit(member, inner, isObject(merged) ? ownData(merged, name) : undefined, [...segments, segment]);
    }
  };
  visit(original, properties, copy, []);
  return hasLost ? withLast(received, rules) : copy;
}

/**
 * Runs a runner's snapshot assertion that has property matchers.
 * @param assert gets the value for the runner to check, out of any `sieve`
 */
export function keepingClass<Result>(
  snapshots: SnapshotState,
  received: unknown,
  properties: object,
  assert: (value: unknown) => Result,
): Result {
  const [{ match }, own] = [snapshots, Object.getOwnPropertyDescriptor(snapshots, 'match')];
  const restore = (): boolean =>
    own ? Reflect.defineProperty(snapshots, 'match', own) : Reflect.deleteProperty(snapshots, 'match');
  snapshots.match = function (options) {
    restore();
    return match.call(this, { ...options, received: toPrint(received, properties, options.received) });
  };
  try {
    return assert(unwrap(received)?.value ?? received);
  } finally {
    restore();
  }
}
