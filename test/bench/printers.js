import { format, plugins } from 'pretty-format';
import { removeProperty, replaceProperty } from 'snapshot-serializers';
import { configure, exact, mask, omit, presets, reset, serializer, stable, strict } from 'snapsieve';

const { ReactTestComponent, ReactElement, DOMElement, DOMCollection, Immutable, AsymmetricMatcher } = plugins;
const mock = { test: (value) => value && !!value._isMockFunction, serialize: () => '[MockFunction]' };
const builtIns = [ReactTestComponent, ReactElement, DOMElement, DOMCollection, Immutable, mock, AsymmetricMatcher];

function printer(...own) {
  const options = {
    escapeRegex: true,
    escapeString: false,
    printBasicPrototype: false,
    printFunctionName: false,
    plugins: [...own, ...builtIns],
  };
  return (value) => {
    const text = format(value, options);
    // A search flattens V8's rope of pieces, as a runner's comparison would.
    return text.indexOf('\0') + text.length;
  };
}

/** Half by name and half by path. Two of them match. */
const manyRules = Array.from({ length: 49 }, (_, n) => [omit(`secret${n}`), mask(`address.part${n}.*`)]).concat(
  omit('note'),
  mask('lines[*].quantity'),
);

export const packs = () =>
  'ui http cli build bytes forms logs mail credentials'.split(' ').map((name) => presets[name]);

export function printersFor({ hasRules, hasPacks, set = 'exact' }) {
  configure(reset, { exact, stable, strict }[set], hasRules ? manyRules : [], hasPacks ? packs() : []);
  const others = [replaceProperty({ property: ['id', 'orderId', 'createdAt', 'updatedAt'] })];
  if (hasRules) others.push(removeProperty({ property: ['note'] }));
  return { bare: printer(), snapsieve: printer(serializer), 'snapshot-serializers': printer(...others) };
}
