// Under `presets.markup` the walk prints what the runner's serializers for DOM, React and Immutable would, byte for
// byte, so that rules reach inside. It takes over only the values that one of those serializers has claimed.
import {
  COMMENT_NODE,
  type DomNode,
  FRAGMENT_NODE,
  HtmlNode,
  type Markup,
  markupOf,
  type ReactNode,
  TEXT_NODE,
} from '../../../model/markup/model.js';
import { prettyFormat } from '../../../platform/host/libraries/index.js';
import { constructorName } from '../../../platform/support/kinds.js';
import { collapsedBy } from '../../serializers/habits.js';
import { elementStyle, SHADOW_HEADING, type Style } from '../../tree/layout.js';
import type { Node, Text } from '../../tree/nodes.js';
import type { Plugin } from '../../tree/printer.js';
import type { Frame, Opening } from '../frame.js';
import { MapFrame, SetFrame } from './collection.js';
import { ElementFrame } from './element.js';
import { ObjectFrame } from './object.js';

/** A value's style, and how to list its members. */
export interface Kind {
  readonly style: Style;
  readonly makeFrame: () => Frame;
}

function elementKind(opening: Opening, name: string): Kind {
  const style = elementStyle(name);
  return { style, makeFrame: () => new ElementFrame(opening, style, markupOf(opening.place.value)!) };
}

function reactKind(opening: Opening, plugin: Plugin): Kind {
  const element = opening.place.value as ReactNode;
  const { type } = element;
  const name =
    typeof type === 'string' ? type : collapsedBy(plugin, element, opening.outer.layout).slice(1, -' … />'.length);
  return elementKind(opening, name);
}

function textAt({ place, session }: Opening, text: string, form: Text['form']): Node {
  return session.scanner.printed(text, place.settings, place.keptAt, form);
}

function parsedKind(opening: Opening, { kind, text }: HtmlNode): Node | Kind {
  if (kind === 'comment' || kind === 'other') return textAt(opening, text, kind === 'comment' ? kind : 'plain');
  return elementKind(opening, kind === 'fragment' ? 'DocumentFragment' : text.toLowerCase());
}

function domKind(opening: Opening, node: DomNode): Node | Kind {
  const { nodeType } = node;
  if (nodeType === TEXT_NODE || nodeType === COMMENT_NODE)
    return textAt(opening, node.data, nodeType === TEXT_NODE ? 'html' : 'comment');
  return elementKind(opening, nodeType === FRAGMENT_NODE ? 'DocumentFragment' : node.tagName.toLowerCase());
}

function shadowKind(opening: Opening, root: DomNode): Kind {
  const { place, above, depth } = opening;
  const isByRunner = above instanceof ElementFrame && place.kind === 'property' && place.keptAt === 0;
  if (!isByRunner) return elementKind(opening, '#shadow-root');
  // Vitest prints its elements alone, at the depth of the host's own children.
  const markup: Markup = { name: '', attributes: () => [], children: () => Array.from(root.children) };
  return {
    style: SHADOW_HEADING,
    makeFrame: () => new ElementFrame({ ...opening, depth: depth - 1 }, SHADOW_HEADING, markup),
  };
}

function collectionKind(opening: Opening, collection: Iterable<{ name: string; value: string }>): Kind {
  const { name } = collection.constructor;
  const isRecord = name === 'DOMStringMap' || name === 'NamedNodeMap';
  const named = isRecord ? opening.outer.layout.objectStyle(name) : opening.outer.layout.listStyle(name);
  const style = opening.outer.layout.config.min ? { ...named, open: named.open.slice(-1) } : named;
  if (!isRecord) return { style, makeFrame: () => new SetFrame(opening, style, [...collection]) };
  const content = (): object =>
    name === 'DOMStringMap'
      ? { ...collection }
      : Object.fromEntries([...collection].map((item) => [item.name, item.value]));
  return { style, makeFrame: () => new ObjectFrame(opening, style, undefined, { name, content: content() }) };
}

interface Keyed {
  readonly _keys?: readonly string[];
  get(key: string): unknown;
  entries(): Iterable<[unknown, unknown]>;
}

function immutableKind(opening: Opening, plugin: Plugin, value: Keyed): Kind | undefined {
  const isMap = '@@__IMMUTABLE_MAP__@@' in value;
  if (!isMap && !Array.isArray(value._keys)) return undefined;
  const collapsed = collapsedBy(plugin, value, opening.outer.layout);
  const style: Style = { form: 'map', open: `${collapsed.slice(1, -1)} {`, close: '}', arrow: ': ', collapsed };
  const entries = (): [unknown, unknown][] =>
    isMap ? [...value.entries()] : value._keys!.map((key) => [key, value.get(key)]);
  return { style, makeFrame: () => new MapFrame(opening, style, entries()) };
}

/**
 * The node of a text or a comment, the kind of anything else that is markup, or `undefined` to go on as usual.
 * @param plugin the serializer that has claimed the value, if one has
 */
export function markupKind(opening: Opening, plugin: Plugin | undefined): Node | Kind {
  const { place, outer } = opening;
  const { value } = place;
  if (HtmlNode.is(value as object)) return parsedKind(opening, value as HtmlNode);
  // Only the runner's own serializers know its colours.
  if (!place.settings.hasMarkup || outer.layout.config.colors.tag.open !== '') return undefined;
  if (plugin === undefined) {
    // Jest 29's serializer does not know React 19's elements. This package's own copy of it does.
    if (place.settings.isExact && (value as ReactNode).$$typeof === Symbol.for('react.transitional.element'))
      return reactKind(opening, prettyFormat().plugins.ReactElement);
    const isShadowRoot =
      (value as DomNode).nodeType === FRAGMENT_NODE && constructorName(value as object) === 'ShadowRoot';
    return isShadowRoot ? shadowKind(opening, value as DomNode) : undefined;
  }
  switch (outer.layout.plugins.builtIns.get(plugin)) {
    case 'dom':
      return domKind(opening, value as DomNode);
    case 'react':
    case 'testJson':
      return reactKind(opening, plugin);
    case 'domCollection':
      return collectionKind(opening, value as Iterable<never>);
    case 'immutable':
      return immutableKind(opening, plugin, value as Keyed);
    default:
      return undefined;
  }
}
