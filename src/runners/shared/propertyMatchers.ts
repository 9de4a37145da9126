// With property matchers, both runners print a plain copy of the value with the matchers merged in. The class is
// gone from that copy, and its private members are back. So the original prints instead, with the matchers as rules.
import type { Subject } from '../../model/selectors/context.js';
import { ANY_NAME, type Segment } from '../../model/selectors/pattern.js';
import { isDate, isObject, isPlainObject, ownData, tagOf, typeName } from '../../platform/support/kinds.js';
import type { Action, RuleData } from '../../rules/action.js';
import { innerRule } from '../../rules/rule.js';
import { unwrap, withLast } from '../../rules/scopes/sieve.js';

function isMatcher(value: object): boolean {
  return '$$typeof' in value || 'asymmetricMatch' in value;
}

function ruleFor(action: Action): RuleData {
  return innerRule('a property matcher', action);
}

function replaceAt(segments: Segment[], replacement: unknown): RuleData {
  return ruleFor({ kind: 'replace', patterns: [{ form: 'root', segments }], replacement: () => replacement });
}

/** An Error, or an instance with a tag, prints as the runner's copy does: its own fields and the named members. */
function asCopyAt(segments: Segment[], value: object, wanted: object): RuleData {
  const presentation = { name: 'Object', promoted: Object.keys(wanted) };
  const isOnlyInherited = ({ source, name }: Subject): boolean =>
    source === value && !Object.hasOwn(value, name) && !Object.hasOwn(wanted, name);
  const rules = [
    ruleFor({ kind: 'present', only: value, present: (met) => (met === value ? presentation : undefined) }),
    ruleFor({ kind: 'omit', patterns: [{ form: 'root', segments: [ANY_NAME], test: isOnlyInherited }] }),
  ];
  return ruleFor({ kind: 'within', patterns: [{ form: 'root', segments }], rules });
}

/** The value to print: the original with a rule for each matcher, or the runner's copy where that lost nothing. */
export function toPrint(received: unknown, properties: object, copy: unknown): unknown {
  const { value: original, rules: own } = unwrap(received) ?? { value: received, rules: [] };
  const rules: RuleData[] = [];
  let hasLost = own.length > 0;
  const visit = (value: unknown, wanted: object, merged: unknown, segments: Segment[]): void => {
    if (isMatcher(wanted)) return void rules.push(replaceAt(segments, wanted));
    const isList = Array.isArray(value);
    if (!isList && tagOf(value) !== '[object Object]') {
      // A Date or a Map has no fields to hide, so there the copy stands.
      if (!isObject(value) || Object.keys(value).length === 0 || !isPlainObject(merged))
        return void rules.push(replaceAt(segments, merged));
      rules.push(asCopyAt(segments, value, wanted));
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

/** For the message of a mismatch: only the members that the matchers name, and of an object there, only its type. */
export function namedPartOf(value: unknown, wanted: unknown): unknown {
  if (!isObject(value) || isDate(value)) return value;
  if (!isObject(wanted) || isMatcher(wanted)) return `[${typeName(value)}]`;
  const partAt = (item: unknown, name: PropertyKey): unknown => namedPartOf(item, Reflect.get(wanted, name));
  if (Array.isArray(value)) return value.map(partAt);
  const names = Object.keys(wanted).filter((name) => name in value);
  return Object.fromEntries(names.map((name) => [name, partAt(Reflect.get(value, name), name)]));
}
