// A snapshot's text goes in, and its tree comes out. What cannot be taken apart with certainty is one leaf.
import { LineReader } from './readLines.js';
import { OneLineReader } from './readOneLine.js';
import { asOneLeaf, eachNode, NO_KEY, nodeOf, type Tree, type TreeNode } from './tree.js';

/** A longer snapshot is compared as text. */
export const MOST_CHARACTERS = 8_000_000;

type Reading = Pick<Tree, 'root' | 'layout'>;

function readLines(text: string, start: number, end: number): Reading | undefined {
  const lineEnd = text.indexOf('\n', start);
  const indent = lineEnd < 0 || lineEnd >= end ? '  ' : /^[ \t]*/.exec(text.slice(lineEnd + 1, lineEnd + 17))![0];
  if (indent === '') return undefined;
  const isMarkup = text[start] === '<';
  const hasLastComma = isMarkup || lineEnd < 0 || lineEnd >= end || text[end - 3] === ',';
  const root = new LineReader(text, indent, !hasLastComma).compound(start, 0, NO_KEY);
  return root?.end === end ? { root, layout: { indent, hasLastComma } } : undefined;
}

function readOneLine(text: string, start: number, end: number): Reading | undefined {
  if (!'}]'.includes(text[end - 1]) || text.lastIndexOf('\n', end - 1) >= start) return undefined;
  for (const space of ['', ' ']) {
    const root = new OneLineReader(text, space).value(start, 0, NO_KEY);
    if (root?.end !== end || root.form === 'leaf') continue;
    let isShown = false;
    eachNode(root, ({ key, children }) => (isShown ||= key !== '' || children.length > 1));
    return { root, layout: { indent: undefined, hasLastComma: false, space: isShown ? space : undefined } };
  }
  return undefined;
}

/** Styles that another serializer has printed above an element. */
function readParts(text: string, start: number, end: number): Reading | undefined {
  const at = text.indexOf('\n\n<', start) + 2;
  const markup = at > 1 && text[start] !== '"' ? readLines(text, at, end) : undefined;
  if (markup === undefined) return undefined;
  const children: TreeNode[] = [nodeOf('leaf', NO_KEY, text.slice(start, at), start, at), markup.root];
  return { root: nodeOf('parts', NO_KEY, '', start, end, children), layout: markup.layout };
}

export function readTree(text: string): Tree {
  if (text.length > MOST_CHARACTERS) return asOneLeaf(text);
  let [start, end] = [text.length - text.trimStart().length, text.trimEnd().length];
  // A string that holds JSON.
  const isQuoted = text[start] === '"' && '{['.includes(text[start + 1]) && text[end - 1] === '"';
  if (isQuoted) [start, end] = [start + 1, text.slice(0, end - 1).trimEnd().length];
  const reading = readLines(text, start, end) ?? readOneLine(text, start, end) ?? readParts(text, start, end);
  if (reading === undefined || (isQuoted && reading.layout.hasLastComma && reading.root.children.length > 0))
    return asOneLeaf(text);
  return { ...reading, before: text.slice(0, start), after: text.slice(end) };
}
