// Loading the parser costs each Vitest file about a tenth of its time, and most source is plain enough to
// do without. This reads such source, and gives up at the first thing that it is not sure of.
import { endOfMatch, execAt } from '../../../platform/support/text.js';

/** What a glance tells of one class. */
export interface Glanced {
  /** Why each of its instances' restricted members is so, if it has any. */
  restrictions: Map<string, string> | undefined;
  body: string;
}

/** A class whose body has not ended. */
interface Open {
  readonly glanced: Glanced;
  /** How many brackets are open in its body. */
  readonly depth: number;
  readonly start: number;
  readonly outer: Open | undefined;
}

const COMMENT = /\/\/.*|\/\*[^]*?\*\//;
const STRING = /'(?:[^'\\\n]|\\.)*'|"(?:[^"\\\n]|\\.)*"|`(?:[^`\\$]|\\[^]|\$(?!\{)|\$\{[^`'"{}/]*\})*`/;
const DIVISION = /(?<=[\w)\]] )\/[ =]/;
const PASSED_OVER = new RegExp([COMMENT, STRING, DIVISION].map(({ source }) => source).join('|'), 'y');
/** Its last character tells which it is. */
const SIGN = /(?<![\w$.#])(?:class|private|protected)(?![\w$])|[{}()[\]/`'"]/g;

const CLASS_HEAD = /\s+(?!extends\b|implements\b)([\w$]+)(?=[\s<{])[^{}()[\]'"`/;]*\{/y;
const MEMBER =
  /((?:(?:public|private|protected|static|readonly|override|abstract|async|declare|accessor|get|set)[ \t]+)*)([\w$]+)(?=[ \t]*[?!:=;,(<)}\r\n])/y;
const BLANK = /\s*/y;

export function tagIn(comment: string): string | undefined {
  return /(?:^|[\s*])(@(?:internal|private|protected))(?![\w/-])/.exec(comment)?.[1];
}

/** Notes the member that is declared at a position, and tells whether one plainly is. */
function noteMember(glanced: Glanced, text: string, at: number, why: string): boolean {
  const [, modifiers, name] = execAt(MEMBER, text, at) ?? [];
  if (name !== undefined && name !== 'constructor' && !modifiers.includes('static') && !modifiers.includes('set'))
    (glanced.restrictions ??= new Map()).set(name, why);
  return name !== undefined;
}

function noteModifier(inner: Open, text: string, end: number, word: string, depth: number): boolean {
  const after = text.slice(end, end + 9);
  if (/^[ \t]*[:,;)}=?(]/.test(after)) return true;
  const isModifier = depth <= inner.depth + 1 && /^[ \t]+[\w$]/.test(after);
  return isModifier && noteMember(inner.glanced, text, end - word.length, `it is ${word} in TypeScript`);
}

function noteComment(inner: Open, text: string, start: number, end: number, depth: number): boolean {
  const tag = tagIn(text.slice(start + 2, end).replace(/\*\/$/, ''));
  if (tag === undefined) return true;
  const hasOwnLine = text.slice(text.lastIndexOf('\n', start) + 1, start).trim() === '';
  const next = endOfMatch(BLANK, text, end);
  return depth === inner.depth && hasOwnLine && noteMember(inner.glanced, text, next, `it is documented ${tag}`);
}

/** The name after the word `class`, if the next brace plainly opens the body. */
function classNameAt(text: string, at: number): string | undefined {
  const match = execAt(CLASS_HEAD, text, at);
  if (match === null) return undefined;
  const head = match[0];
  // In `class A<T extends { a: 1 }>`, the first brace does not.
  const isBalanced = head.includes('<') ? head.split('<').length === head.split('>').length : !head.includes('>');
  return isBalanced ? match[1] : undefined;
}

/** The classes of a JavaScript or TypeScript file by name, or `undefined` if it takes a parser to tell. */
export function glanceAt(text: string): Map<string, Glanced> | undefined {
  const classes = new Map<string, Glanced>();
  let depth = 0;
  let inner: Open | undefined;
  for (let end = endOfMatch(SIGN, text, 0); end >= 0; end = endOfMatch(SIGN, text, end)) {
    const last = text[end - 1];
    if (last === '{' || last === '(' || last === '[') depth++;
    else if (last === '}' || last === ')' || last === ']') {
      if (--depth < 0) return undefined;
      if (inner === undefined || depth >= inner.depth) continue;
      inner.glanced.body = text.slice(inner.start, end - 1);
      inner = inner.outer;
    } else if (last === 's') {
      const name = classNameAt(text, end);
      if (name === undefined || classes.has(name)) return undefined;
      const glanced: Glanced = { restrictions: undefined, body: '' };
      classes.set(name, glanced);
      inner = { glanced, depth: depth + 1, start: end - 'class'.length, outer: inner };
    } else if (last === 'e' || last === 'd') {
      if (inner && !noteModifier(inner, text, end, last === 'e' ? 'private' : 'protected', depth)) return undefined;
    } else {
      const start = end - 1;
      // What is not passed over is a RegExp, JSX, or a string that `STRING` cannot follow.
      if ((end = endOfMatch(PASSED_OVER, text, start)) < 0) return undefined;
      if (inner && last === '/' && !noteComment(inner, text, start, end, depth)) return undefined;
    }
  }
  return depth === 0 ? classes : undefined;
}
