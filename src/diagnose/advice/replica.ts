// A shape from another process goes in, and a value that prints like it comes out. Advice can then try rules on it, as
// it does on the live values of `toBeStable`.
import { defaultLayout, viewAlone } from '../../engine/print/standalone.js';
import { layoutFor } from '../../engine/serializers/plugins.js';
import type { Layout } from '../../engine/tree/layout.js';
import type { Plugin } from '../../engine/tree/printer.js';
import { HtmlNode } from '../../model/markup/model.js';
import { isObject } from '../../platform/support/kinds.js';
import { cached, lazy } from '../../platform/support/shared.js';
import { eachMatch } from '../../rules/detector.js';
import { unordered } from '../../rules/printing/unordered.js';
import { reset } from '../../rules/reach/reset.js';
import { flattenRules, innerRule, type Rule } from '../../rules/rule.js';
import { sieve, withLast } from '../../rules/scopes/sieve.js';
import type { RuleList } from '../../rules/scopes/state.js';
import { type GuessedIds, type Shape, shapeOf, symbolIn, TOKEN } from './shape.js';

const PRIMITIVES: Readonly<Record<string, unknown>> = { undefined, NaN, Infinity, '-Infinity': -Infinity, '-0': -0 };
const DATE = /^\d{4}-\d\d-\d\dT[\d:.]+Z$/;

function nameOfKey(key: Shape): string | symbol {
  if (symbolIn(key) !== undefined) return Symbol(symbolIn(key));
  return isObject(key) && 'text' in key ? key.text : (key as string);
}

const prototypes = new Map<string, object>();

function prototypeFor(name: string): object {
  return cached(prototypes, name, () => ({ constructor: Object.defineProperty(() => {}, 'name', { value: name }) }));
}

function branchOf({ form, name, keys, items }: Extract<Shape, { form: unknown }>): object {
  const values = items.map(replicaOf);
  if (form === 'list')
    return name ? Object.defineProperty(values, 'constructor', { value: prototypeFor(name).constructor }) : values;
  if (form === 'map') return new Map(values.map((value, at) => [replicaOf(keys[at]), value]));
  const named = values.flatMap((value, at): [string | symbol, unknown][] =>
    keys[at] === null ? [] : [[nameOfKey(keys[at]), value]],
  );
  if (form === 'element') {
    const element = new HtmlNode('element', name);
    element.attributes.push(...(named as [string, unknown][]));
    for (const child of values.slice(named.length)) element.children.push(child as HtmlNode);
    return element;
  }
  const object = Object.fromEntries(named);
  return name ? (Object.setPrototypeOf(object, prototypeFor(name)) as object) : object;
}

function replicaOf(shape: Shape): unknown {
  if (!isObject(shape)) return shape;
  if ('parts' in shape)
    return new Parts(shape.parts.map((part) => (typeof part === 'string' ? part : [part[0], replicaOf(part[1])])));
  if ('form' in shape) return shape.isSorted ? sieve(branchOf(shape), unordered('$')) : branchOf(shape);
  const { leaf, text } = shape;
  if (leaf === 'primitive') return Object.hasOwn(PRIMITIVES, text) ? PRIMITIVES[text] : BigInt(text.slice(0, -1));
  return DATE.test(text) ? new Date(text) : new HtmlNode('other', text);
}

/** What another serializer printed. */
class Parts {
  constructor(readonly parts: readonly (string | readonly [index: number, value: unknown])[]) {}
}

/** Stands in for that serializer, and hands each value back as the item that it was. */
const PARTS: Plugin = {
  test: (value) => value instanceof Parts,
  print(value, print) {
    let count = 0;
    const handBack = (index: number, item: unknown): string => {
      while (count++ < index) print(null);
      return print(item);
    };
    return (value as Parts).parts.map((part) => (typeof part === 'string' ? part : handBack(...part))).join('');
  },
};

const layout = lazy(() => {
  const { config, printer } = defaultLayout();
  return layoutFor({ ...config, plugins: [PARTS, ...config.plugins] }, printer);
});

/** Turns each token back into a placeholder. */
const TOKENS = innerRule('what the snapshot masks', {
  kind: 'scrub',
  detector: {
    minLength: 4,
    find: (text, report) =>
      eachMatch(TOKEN, text, ({ 0: token, 1: name, 2: mark, index }) =>
        report(index, index + token.length, { name, numbered: mark !== '' }),
      ),
  },
});

/** The rules under which a replica prints as its original did. */
const AS_PRINTED: RuleList = flattenRules('check', [reset, TOKENS]);

/** Prints a value again, with more rules. It throws what one of them throws. */
export type Replay = (rules: readonly Rule[]) => { readonly text: string; shape(guessed?: GuessedIds): Shape };

export function replayOf(value: unknown, base: RuleList, own: Layout): Replay {
  return (rules) => {
    const view = viewAlone(withLast(value, rules), base, own);
    return { text: view.text, shape: (guessed) => shapeOf(view, guessed) };
  };
}

/** @param set the rules of a set, for a shape that was printed with none */
export function replicaReplay(shape: Shape, set: readonly Rule[] = []): Replay {
  return (rules) => replayOf(replicaOf(shape), flattenRules('check', [AS_PRINTED, set]), layout())(rules);
}
