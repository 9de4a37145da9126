// The tree that the walk builds and the writers read. It holds what to print, and no rule or value.
// `check` reads it with another copy of this code, so tell its parts by their fields, and not by their identity.
// Its common nodes are classes. After one huge snapshot V8 would put all later object literals straight into its
// old space, which slows the small snapshots that follow.
import type { CompareNames } from '../../model/members/order.js';
import type { Primitive, PrintContext, Style } from './layout.js';

/** What the walk decided to print. */
export type Node = Primitive | Placeholder | Text | Verbatim | Branch | Delegated;

/** The rule behind a placeholder, as far as a tree needs to know it. */
export interface Author {
  /** Its place in the list of rules: higher wins. */
  readonly rank: number;
  /** Only a user's rule has an origin. */
  readonly data?: { readonly origin?: unknown };
}

/** Equal values share one, so the tree is also a graph of who refers to whom. */
export class Placeholder {
  readonly kind = 'placeholder';
  /** Given as it is first written; 0 until then. */
  number = 0;
  /** With that number in it. */
  text: string | undefined = undefined;
  /** The placeholder whose claim was stronger. */
  alias: Placeholder | undefined = undefined;
  /** Whether a user's rule asked for its number, which it then always gets. */
  isAskedFor = false;
  /** How often it stands in the snapshot, where that is counted. A key counts twice. */
  count = 0;
  /** The node for a string that is this placeholder and nothing else. */
  asString: Text | undefined = undefined;

  constructor(
    readonly label: string,
    readonly numbered: boolean,
    /** The whole text if it is not numbered, and what it sorts as if it is. */
    readonly plain: string,
    readonly author: Author,
    /** Its claim, where several rules number the same text. */
    public priority: number,
  ) {}
}

export class Span {
  constructor(
    readonly start: number,
    readonly end: number,
    readonly placeholder: Placeholder,
    readonly rank: number,
  ) {}
}

/** Tells which rules may not touch a text: those before a `keep`, or dropped where it stands. */
export type Exemption = (author: Author) => boolean;

/** A string with placeholders in it, or without quotes, what an error or another serializer printed. */
export class Text {
  readonly kind = 'text';
  /** What it sorts as, once asked. */
  plain: string | undefined = undefined;

  constructor(
    readonly raw: string,
    /** In order and apart. */
    readonly spans: readonly Span[],
    /** `html` and `comment` are a text node and a comment in markup, whose angle brackets are escaped. */
    readonly form: 'quoted' | 'plain' | 'html' | 'comment',
    readonly exempts: Exemption | undefined,
  ) {}
}

/** A string that is one placeholder and nothing else. Ids make many, so it stores no more than that. */
export class MaskedString implements Text {
  plain: string | undefined = undefined;

  constructor(readonly placeholder: Placeholder) {}

  get kind(): 'text' {
    return 'text';
  }

  get raw(): string {
    return '';
  }

  get form(): 'quoted' {
    return 'quoted';
  }

  get exempts(): undefined {
    return undefined;
  }

  get spans(): readonly Span[] {
    return [new Span(0, 0, this.placeholder, this.placeholder.author.rank)];
  }
}

/** Finished text, which nothing searches. */
export interface Verbatim {
  readonly kind: 'verbatim';
  readonly text: string;
  /** Set for a marker: why the value itself does not print. */
  readonly why?: string;
}

export interface Key {
  readonly name: string | symbol | number;
  /** From `@ordered`. */
  readonly order?: number;
  /** Absent where the name prints as it is. */
  readonly node?: Exclude<Node, undefined>;
  /** For an attribute: whether its value is a string, which takes no braces. */
  readonly isText?: boolean;
  /** Set for a child of an element, which has no name. */
  readonly isChild?: boolean;
  /** Its text in the usual layout after some white space, and that white space. Many rows share one key. */
  label?: string;
  lead?: string;
}

/** The key of each child of an element. It sorts after the attributes. */
export const CHILD: Key = { name: 0, order: 1, isChild: true };

/** Items that print alike but for their numbers, with the numbered placeholders of each. */
export interface Tie {
  readonly start: number;
  readonly items: readonly (readonly Placeholder[])[];
}

export interface Sorting {
  /** For an object: how its keys compare. */
  readonly names?: CompareNames;
  /** From `unordered`'s second argument, one for each child. */
  by?: Node[];
  /** Those not yet written, the last first. */
  ties?: Tie[];
}

/** An object, array, Map, Set or element. */
export class Branch {
  readonly kind = 'branch';
  children: Node[] = [];
  /** How many more members there were when `maxWidth` ended the walk. */
  unvisited = 0;
  /** The object that it prints, or is a marker for. It is only compared. */
  identity: unknown = undefined;

  constructor(
    public style: Style,
    /** One for each child, and perhaps unused ones at the end. Rows of one shape share the array. */
    public keys?: readonly Key[],
    /** For an object: how its keys compare if masking changes one. Without it they stay in place. */
    readonly names?: CompareNames,
    public sorting?: Sorting,
  ) {}
}

/** What another serializer printed: its own text, and between, the values that it handed back. */
export interface Delegated {
  readonly kind: 'delegated';
  readonly children: Node[];
  /** For each child that was handed back. */
  readonly contexts: readonly (PrintContext | undefined)[];
  /** For each such child that has members: its index in a selector. */
  readonly indexes: readonly (number | undefined)[];
  /** The text as the serializer returned it, to hand to one around it. */
  readonly draft: string;
}

/** A node with children. */
export type Holder = Branch | Delegated;

export function isPrimitive(node: Node): node is Primitive {
  return typeof node !== 'object' || node === null;
}

/** Whether a node is a string, with or without placeholders in it. */
export function isString(node: Node): node is string | (Text & { form: 'quoted' }) {
  return isPrimitive(node) ? typeof node === 'string' : node.kind === 'text' && node.form === 'quoted';
}

export function verbatim(text: string): Verbatim {
  return { kind: 'verbatim', text };
}

export function marker(text: string, why: string): Verbatim {
  return { kind: 'verbatim', text, why };
}

export const CIRCULAR = marker('[Circular]', 'it is inside itself');
/** For a hidden value that another serializer has asked the text of. */
export const HIDDEN = verbatim('[Hidden]');

export function keyNode(key: Key): Node {
  return key.node === undefined ? (key.name as string) : key.node;
}

/** The placeholder that prints for this one. */
export function resolve(placeholder: Placeholder): Placeholder {
  return placeholder.alias ?? placeholder;
}

/** Every placeholder at or below a node, keys aside. */
export function placeholdersIn(node: Node): Placeholder[] {
  if (isPrimitive(node) || node.kind === 'verbatim') return [];
  if (node.kind === 'placeholder') return [resolve(node)];
  if (node.kind === 'text') return node.spans.map(({ placeholder }) => resolve(placeholder));
  return node.children.flatMap(placeholdersIn);
}

/** A text with each placeholder written by `write`, and what lies between by `escape`. */
export function spell(
  { raw, spans }: Text,
  write: (placeholder: Placeholder) => string,
  escape: (text: string) => string = (text) => text,
): string {
  let result = '';
  let from = 0;
  for (let at = 0; at < spans.length; at++) {
    const { start, end, placeholder } = spans[at];
    if (start > from) result += escape(raw.slice(from, start));
    result += write(resolve(placeholder));
    from = end;
  }
  return from < raw.length ? result + escape(raw.slice(from)) : result;
}
