import { sieveError } from '../../platform/support/errors.js';
import { typeName } from '../../platform/support/kinds.js';
import { flattenRules, type Rule } from '../../rules/rule.js';
import { type Sieved, unwrap } from '../../rules/scopes/sieve.js';
import { state } from '../../rules/scopes/state.js';
import { Session } from '../decide/session.js';
import { isPrimitive, spell } from '../tree/nodes.js';
import { writeJson } from '../tree/write/json.js';
import type { View } from '../walk/view.js';
import { defaultLayout, viewChecked } from './standalone.js';
import { printLikeStored } from './stored.js';

/**
 * Returns the text, and tells the probe of `snapsieve check` about it, since the test may then store it in a snapshot.
 */
export function announced(text: string, views: readonly View[], isForFile = false): string {
  state().onFormatted?.({ text, views, isForFile } as never);
  return text;
}

/**
 * Returns a value's snapshot text with no runner, under the rules in force and these.
 *
 * @example format({ id: randomUUID(), took: 12 }, mask('took'))
 */
export function format(value: unknown, ...rules: Rule[]): string {
  const viewed = viewChecked(value, flattenRules('format', rules), defaultLayout());
  return announced(viewed.text, [viewed]);
}

/**
 * Returns a string with its noise masked, and no quotes around it. Its line ends stay as they are.
 *
 * @example formatText(stdout, presets.cli)
 */
export function formatText(text: string | Sieved<string>, ...rules: Rule[]): string {
  const value = unwrap(text)?.value ?? text;
  if (typeof value !== 'string')
    throw sieveError(
      `formatText() got a value of type ${typeName(value)}. Pass a string, or use format() or formatJson().`,
    );
  const viewed = viewChecked(text, flattenRules('formatText', rules), defaultLayout());
  return announced(textOf(viewed), [viewed]);
}

/** A string's text with no quotes, and any other value's as it is. */
export function textOf({ tree, text, session }: View): string {
  if (typeof tree === 'string') return tree;
  return !isPrimitive(tree) && tree.kind === 'text' ? spell(tree, session.placeholders.write) : text;
}

/** The text for an assertion that has no serializer to call: Node's, and one that writes a string to a file. */
export function formatSnapshot(value: unknown, isUnquoted: boolean): string {
  const { text, viewed } = printLikeStored(new Session(), (session) => {
    const viewed = viewChecked(value, [], defaultLayout(), session);
    return { text: isUnquoted ? textOf(viewed) : viewed.text, viewed };
  });
  return announced(text, [viewed], true);
}

/**
 * Returns a value as JSON, under the same rules and in the same order as a snapshot. It suits file snapshots.
 *
 * @example await expect(formatJson(report)).toMatchFileSnapshot('report.json');
 */
export function formatJson(value: unknown, ...rules: Rule[]): string {
  const viewed = viewChecked(value, flattenRules('formatJson', rules), defaultLayout());
  return announced(writeJson(viewed.tree, defaultLayout(), viewed.session.placeholders.write), [viewed]);
}
