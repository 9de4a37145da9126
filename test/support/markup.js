// Seeded DOM and React trees. They have no imports, so that a runner's project can use a copy.

const TEXTS = ['', ' ', 'tea', 'a < b > c & "d"', "it's", 'two\nlines', 'a\\b', '__vitest_1__', '$&'];
const NAMES = ['id', 'class', 'data-a', 'aria-label', 'style', 'title'];

function tools(random) {
  const oneOf = (items) => items[Math.floor(random() * items.length)];
  return { oneOf, some: (most, make) => Array.from({ length: Math.floor(random() * (most + 1)) }, make) };
}

export function domTree(random, document) {
  const { oneOf, some } = tools(random);
  const element = (depth) => {
    const name = oneOf(['div', 'p', 'input', 'template', 'my-card', 'linearGradient']);
    const node =
      name === 'linearGradient'
        ? document.createElementNS('http://www.w3.org/2000/svg', name)
        : document.createElement(name);
    some(3, () => node.setAttribute(oneOf(NAMES), oneOf(TEXTS)));
    if (random() < 0.1) node.setAttributeNS(null, 'viewBox', '0 0 1 1');
    node.append(...some(depth > 0 ? 3 : 0, () => child(depth - 1)));
    if (name === 'my-card' && depth > 0) node.attachShadow({ mode: 'open' }).append(...some(2, () => child(depth - 1)));
    return node;
  };
  const child = (depth) =>
    oneOf([element, element, () => document.createTextNode(oneOf(TEXTS)), () => document.createComment(oneOf(TEXTS))])(
      depth,
    );
  const root = element(3);
  const fragment = document.createDocumentFragment();
  fragment.append(...some(2, () => child(1)));
  return oneOf([
    root,
    root,
    { list: [root, child(0)] },
    fragment,
    root.childNodes,
    root.children,
    root.attributes,
    root.dataset,
  ]);
}

export function reactTree(random, React) {
  const { oneOf, some } = tools(random);
  const Card = () => null;
  const Context = React.createContext(0);
  const types = [
    'div',
    'a',
    Card,
    () => null,
    React.Fragment,
    React.Suspense,
    React.memo(Card),
    React.forwardRef(Card),
    Context.Provider,
    Context.Consumer,
  ];
  const prop = (depth) =>
    oneOf([
      () => oneOf([...TEXTS, 0, 1n, null, undefined, true, Card, {}]),
      () => ({ a: [1, 2, 3] }),
      () => depth > 0 && element(depth - 1),
    ])();
  const child = (depth) =>
    oneOf([
      () => oneOf([...TEXTS, 0, null, false, true, Card]),
      () => element(depth),
      () => [element(depth), ['tea']],
    ])();
  const element = (depth) => {
    const props = Object.fromEntries(
      some(3, () => [oneOf(['key', 'className', 'onClick', 'data-a', 'Z']), prop(depth)]),
    );
    const children = some(depth > 0 ? 3 : 0, () => child(depth - 1));
    if ('key' in props) props.key = 'k';
    if (random() > 0.15) return React.createElement(oneOf(types), props, ...children);
    return {
      $$typeof: Symbol.for('react.test.json'),
      type: 'p',
      props,
      children: children.length > 0 ? children : null,
    };
  };
  return element(3);
}
