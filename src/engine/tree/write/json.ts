// Writes a tree as JSON. What JSON has no word for becomes a marker: a string in square brackets.
import { type Layout, SET, type Style } from '../layout.js';
import { Branch, isPrimitive, isString, keyNode, type Node, spell } from '../nodes.js';
import { Output } from './output.js';
import type { WritePlaceholder } from './pen.js';
import { writeTree } from './text.js';

/** A real string that looks like a marker gets a backslash in front, so that the two cannot be confused. */
const LIKE_A_MARKER = /^\\*\[(?:[A-Z#]|undefined\]|empty\]|-Infinity\]|-?\d+n\])[^]*$(?<=\])/;
const OWN_KEY = /^\\*\$(?:class|items|entries)$/;
const DATE = /^[+-]?\d+-\d\d-\d\dT[\d:.]+Z$/;

const LIST: Style = { form: 'list', open: '[', close: ']', arrow: undefined, collapsed: '' };

function listOf(children: Node[]): Branch {
  return Object.assign(new Branch(LIST), { children });
}

function asMarker(text: string): string {
  if (text[0] === '[' && (LIKE_A_MARKER.test(text) || text.startsWith('[same as $'))) return text;
  return /^(?:Symbol\(|#|\w+\.#)/.test(text) && LIKE_A_MARKER.test(`[${text}]`) ? `[${text}]` : `[Value ${text}]`;
}

/** The class that a branch opens with. Plain data has none, and a Set is an array. */
function classOf({ style }: Branch): string {
  return style === SET ? '' : style.open.slice(0, -1).trimEnd();
}

class JsonWriter {
  readonly out = new Output();

  constructor(
    private readonly layout: Layout,
    private readonly writePlaceholder: WritePlaceholder,
  ) {}

  write(node: Node, indentation: string): void {
    if (typeof node === 'number' && Number.isFinite(node)) return this.out.add(this.layout.primitive(node));
    if (typeof node === 'boolean' || node === null) return this.out.add(String(node));
    if (isPrimitive(node) || node.kind !== 'branch' || !/[[{]$/.test(node.style.open))
      return this.out.add(JSON.stringify(this.textOf(node)));
    const name = classOf(node);
    if (node.keys === undefined && name === '') return this.list(node.children, indentation);
    const inner = `${indentation}  `;
    let count = 0;
    for (const [text, child] of this.membersOf(node, name)) {
      this.out.add(`${count++ === 0 ? '{' : ','}\n${inner}${JSON.stringify(text)}: `);
      this.write(child, inner);
    }
    this.out.add(count === 0 ? '{}' : `\n${indentation}}`);
  }

  private list(items: readonly Node[], indentation: string): void {
    for (let at = 0; at < items.length; at++) {
      this.out.add(`${at === 0 ? '[' : ','}\n${indentation}  `);
      this.write(items[at], `${indentation}  `);
    }
    this.out.add(items.length === 0 ? '[]' : `\n${indentation}]`);
  }

  private membersOf(branch: Branch, name: string): [string, Node][] {
    const { keys, children, style } = branch;
    const head: [string, Node][] = name === '' ? [] : [['$class', name]];
    if (keys === undefined) return [...head, ['$items', listOf(children)]];
    if (style.form !== 'map' || children.every((_, at) => isString(keyNode(keys[at]))))
      return [...head, ...this.namesOf(branch).map((text, at): [string, Node] => [text, children[at]])];
    const pairs = children.map((child, at) => listOf([keyNode(keys[at]), child]));
    return [...head, ['$entries', listOf(pairs)]];
  }

  /** A parser would keep only the last of keys that print alike, so the later ones are counted. */
  private namesOf({ keys, children }: Branch): string[] {
    const counts = new Map<string, number>();
    return children.map((_, at) => {
      const text = this.textOf(keyNode(keys![at]));
      const name = OWN_KEY.test(text) ? `\\${text}` : text;
      counts.set(name, (counts.get(name) ?? 0) + 1);
      return counts.get(name) === 1 ? name : `[Again ${counts.get(name)}: ${name}]`;
    });
  }

  private textOf(node: Node): string {
    if (isString(node)) {
      const text = typeof node === 'string' ? node : spell(node, this.writePlaceholder);
      return LIKE_A_MARKER.test(text) ? `\\${text}` : text;
    }
    const text = writeTree(node, { layout: this.layout, indentation: '', depth: 0 }, this.writePlaceholder);
    if (isPrimitive(node)) return `[${text}]`;
    if (node.kind === 'placeholder' || (node.kind === 'verbatim' && DATE.test(text))) return text;
    return node.kind === 'verbatim' && text === '' ? '[empty]' : asMarker(text);
  }
}

/** The tree has been written as text before, which put it in its final order and gave the numbers. */
export function writeJson(node: Node, layout: Layout, writePlaceholder: WritePlaceholder): string {
  const writer = new JsonWriter(layout, writePlaceholder);
  writer.write(node, '');
  return writer.out.toString();
}
