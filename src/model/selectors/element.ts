import type { Options } from 'css-select';
import { cssSelect } from '../../platform/host/libraries/index.js';
import { type DomNode, type Markup, markupOf, TEXT_NODE } from '../markup/model.js';
import { A_NAME, check, checkNoMore } from '../../platform/support/check.js';
import { quote } from '../../platform/support/describe.js';
import { messageOf, sieveError } from '../../platform/support/errors.js';
import { lazy } from '../../platform/support/shared.js';
import { testPatterns, withPatterns } from './compile.js';
import { type Selector, type Subject, subjectOf } from './context.js';
import { named } from './predicates.js';

/** A value among the markup that is being printed. React elements and parsed HTML do not know their parents. */
class Located {
  readonly markup: Markup | undefined;
  readonly children: () => Located[] = lazy(
    () => this.markup?.children().map((child, at) => new Located(child, this, at)) ?? [],
  );
  private readonly attributes = lazy(() => this.markup!.attributes());

  constructor(
    readonly value: unknown,
    readonly parent: Located | null = null,
    readonly index = 0,
  ) {
    this.markup = markupOf(value);
  }

  attribute(wanted: string): string | undefined {
    const [, value] =
      this.attributes().find(([name]) => (REACT_NAMES.get(name) ?? name.toLowerCase()) === wanted) ?? [];
    if (typeof value === 'string' || typeof value === 'number') return String(value);
    // As React renders them.
    if (typeof value === 'boolean' && /^(?:aria|data)-/.test(wanted)) return String(value);
    return value ? '' : undefined;
  }

  text(): string {
    if (this.markup) return this.children().reduce((text, child) => text + child.text(), '');
    const { value } = this;
    if (typeof value === 'string' || typeof value === 'number') return String(value);
    return (value as DomNode | undefined)?.nodeType === TEXT_NODE ? (value as DomNode).data : '';
  }
}

const REACT_NAMES = new Map([
  ['className', 'class'],
  ['htmlFor', 'for'],
]);

const adapter: Options<Located, Located>['adapter'] = {
  isTag: (node): node is Located => node.markup !== undefined,
  getName: (node) => node.markup!.name,
  getAttributeValue: (node, name) => node.attribute(name),
  hasAttrib: (node, name) => node.attribute(name) !== undefined,
  getChildren: (node) => node.children(),
  getParent: (node) => node.parent,
  getSiblings: (node) => node.parent?.children() ?? [node],
  getText: (node) => node.text(),
  removeSubsets: (nodes) => nodes,
  prevElementSibling({ parent, index }) {
    for (let at = index - 1; at >= 0; at--) if (parent!.children()[at].markup) return parent!.children()[at];
    return null;
  },
};

const located = new WeakMap<Subject, Located>();

function locateSubject(subject: Subject): Located {
  if (located.get(subject)?.value === subject.value) return located.get(subject)!;
  const { parent, name, value } = subject;
  const holder = parent && typeof name === 'number' && markupOf(parent.value) ? locateSubject(parent) : null;
  const siblings = holder?.children() ?? [];
  const child =
    siblings[name as number]?.value === value
      ? siblings[name as number]
      : siblings.find((node) => node.value === value);
  located.set(subject, child ?? new Located(value, holder));
  return located.get(subject)!;
}

/**
 * Selects DOM elements, React elements and parsed HTML by a CSS selector. `className` is the class, and a
 * component goes by its name.
 *
 * @example omit(element('svg'))
 */
export function element(css: string, ...extra: never[]): Selector {
  check('element', 'its CSS selector', css, {
    ...A_NAME,
    accepts: (value) => typeof value === 'string' && value.trim() !== '',
  });
  checkNoMore('element', extra, 'Join several selectors with commas.');
  let matches: (node: Located) => boolean;
  try {
    // Names keep their case, so that `Button` is the component and `button` the tag.
    matches = cssSelect().compile<Located, Located>(css, {
      adapter,
      xmlMode: true,
      lowerCaseAttributeNames: true,
      relativeSelector: false,
    });
  } catch (error) {
    throw sieveError(
      `element() got ${quote(css)}, which is no CSS selector that it knows: ${messageOf(error)}. Pass one such as 'nav > a.active'.`,
    );
  }
  const test = (subject: Subject): boolean => Boolean(markupOf(subject.value)?.name) && matches(locateSubject(subject));
  const predicate = named(`element(${quote(css)})`, (context) => test(subjectOf(context)));
  return withPatterns(predicate, () => testPatterns(Object.assign(test, { isForObjects: true }), 'all'));
}
