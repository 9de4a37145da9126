// DOM elements, React elements, react-test-renderer's JSON and parsed HTML, read into one shape.
import { isObject } from '../../platform/support/kinds.js';

export type Attribute = readonly [name: string, value: unknown];

export interface Markup {
  /** As CSS selectors see it. A fragment has none. */
  readonly name: string;
  attributes(): Attribute[];
  /** @param withEmpty whether a React element's empty strings count */
  children(withEmpty?: boolean): unknown[];
}

const ELEMENT_NODE = 1;
export const TEXT_NODE = 3;
export const COMMENT_NODE = 8;
export const FRAGMENT_NODE = 11;

export interface DomNode {
  readonly nodeType: number;
  readonly tagName: string;
  readonly localName?: string;
  readonly data: string;
  readonly attributes: Iterable<{ readonly name: string; readonly value: string }>;
  readonly childNodes?: ArrayLike<DomNode>;
  readonly children: ArrayLike<DomNode>;
  readonly firstChild?: DomNode | null;
  readonly nextSibling: DomNode | null;
  readonly shadowRoot?: DomNode | null;
  getAttributeNames?(): string[];
  getAttribute(name: string): string | null;
}

export interface ReactNode {
  readonly $$typeof: symbol;
  readonly type: unknown;
  readonly props?: Readonly<Record<string, unknown>>;
  readonly children?: unknown[] | null;
}

/** A piece of a string that `parseHtml` has read. */
export class HtmlNode {
  readonly attributes: Attribute[] = [];
  readonly children: (HtmlNode | string)[] = [];

  /** @param text an element's name, or the content of a comment or of what is neither, such as a doctype */
  constructor(
    readonly kind: 'element' | 'fragment' | 'comment' | 'other',
    readonly text: string,
  ) {}

  // With these two, a predicate can tell a comment here as it does in the DOM.
  get nodeType(): number | undefined {
    return this.kind === 'comment' ? COMMENT_NODE : undefined;
  }

  get data(): string {
    return this.text;
  }

  /** Unlike `instanceof`, a brand check sets off no Proxy trap. */
  static is(value: object): value is HtmlNode {
    return #brand in value;
  }

  readonly #brand = true;
}

// jsdom's live lists are Proxies, and many times slower than these methods and links.

const MOST_BY_LINKS = 32;

function domAttributes(node: DomNode): Attribute[] {
  const names = node.getAttributeNames?.();
  // `getAttribute` lowers the case of a name, and finds only the first of two in different namespaces.
  if (names?.every((name, at) => name === name.toLowerCase() && names.indexOf(name) === at))
    return names.map((name) => [name, node.getAttribute(name)]);
  const all = [...node.attributes];
  return all.map(({ name }) => [name, all.findLast((other) => other.name === name)!.value]);
}

function domChildren(node: DomNode): DomNode[] {
  const children: DomNode[] = [];
  // In happy-dom a template's links lead into its content, and each `nextSibling` searches the parent's list.
  let child = node.localName === 'template' ? undefined : node.firstChild;
  for (; child && children.length < MOST_BY_LINKS; child = child.nextSibling) children.push(child);
  if (child === null) return children;
  return Array.from(node.childNodes ?? node.children);
}

/** A component goes by its name, also inside `memo` and `forwardRef`. */
function componentName(type: unknown): string {
  if (typeof type === 'string') return type;
  if (Object(type) !== type) return '';
  const { displayName, name, render, type: inner } = type as Record<string, unknown>;
  return (displayName as string | undefined) || (name as string | undefined) || componentName(render ?? inner);
}

function reactMarkup({ $$typeof, type, props = {}, children }: ReactNode): Markup {
  const isJson = $$typeof === Symbol.for('react.test.json');
  const isShown = (child: unknown): boolean => child !== null && child !== undefined && child !== false;
  return {
    name: componentName(type),
    attributes: () =>
      Object.entries(props ?? {}).filter(([name, value]) => value !== undefined && (isJson || name !== 'children')),
    children: (withEmpty) =>
      isJson
        ? (children ?? [])
        : ([props.children] as unknown[])
            .flat(Infinity)
            .filter((child) => isShown(child) && (withEmpty || child !== '')),
  };
}

const REACT_TYPES: readonly unknown[] = ['react.element', 'react.transitional.element', 'react.test.json'].map((name) =>
  Symbol.for(name),
);

/** An element or a fragment of any of the four kinds. Other values have no markup. */
export function markupOf(value: unknown): Markup | undefined {
  if (!isObject(value)) return undefined;
  if (HtmlNode.is(value)) {
    const hasChildren = value.kind === 'element' || value.kind === 'fragment';
    return hasChildren
      ? { name: value.text, attributes: () => [...value.attributes], children: () => value.children }
      : undefined;
  }
  const node = value as DomNode;
  const { nodeType } = node;
  if (nodeType === FRAGMENT_NODE) return { name: '', attributes: () => [], children: () => domChildren(node) };
  if (nodeType === ELEMENT_NODE && typeof node.tagName === 'string')
    return {
      name: node.localName ?? node.tagName.toLowerCase(),
      attributes: () => domAttributes(node),
      children: () => domChildren(node),
    };
  return REACT_TYPES.includes((value as ReactNode).$$typeof) ? reactMarkup(value as ReactNode) : undefined;
}
