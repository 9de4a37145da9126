// Loading the parser costs each Vitest file about a tenth of its time, and most source is plain enough to
// do without. This reads such source, and gives up at the first thing that it is not sure of.
import { execAt } from '../../support/text.js';

/** What a glance tells of one class. */
export interface Glanced {
  /** Why each of its instances' restricted members is so. */
  readonly restrictions: Map<string, string>;
  body: string;
}

const COMMENT = /\/\/.*|\/\*[^]*?\*\//;
const STRING = /'(?:[^'\\\n]|\\.)*'|"(?:[^"\\\n]|\\.)*"|`(?:[^`\\$]|\\[^]|\$(?!\{)|\$\{[^`'"{}/]*\})*`/;
const DIVISION = /(?<=[\w)\]] )\/[ =]/;
/** The last three are what is left of a RegExp, of JSX, or of a string that `STRING` cannot follow. */
const SIGN = /(?<![\w$.#])(?:class|private|protected)(?![\w$])|[{}()[\]]|[/`'"]/;
const TOKEN = new RegExp([COMMENT, STRING, DIVISION, SIGN].map(({ source }) => source).join('|'), 'g');

const CLASS_HEAD = /\s+(?!extends\b|implements\b)([\w$]+)(?=[\s<{])[^{}()[\]'"`/;]*\{/y;
const MEMBER =
  /((?:(?:public|private|protected|static|readonly|override|abstract|async|declare|accessor|get|set)[ \t]+)*)([\w$]+)(?=[ \t]*[?!:=;,(<)}\r\n])/y;
const BLANK = /\s*/y;

export function tagIn(comment: string): string | undefined {
  return /(?:^|[\s*])(@(?:internal|private|protected))(?![\w/-])/.exec(comment)?.[1];
}

/** Notes the member that is declared at a position, and tells whether one plainly is. */
function noteMember({ restrictions }: Glanced, text: string, at: number, why: string): boolean {
  const [, modifiers, name] = execAt(MEMBER, text, at) ?? [];
  if (name !== undefined && name !== 'constructor' && !/\b(?:static|set)\b/.test(modifiers))
    restrictions.set(name, why);
  return name !== undefined;
}

/** The classes of a JavaScript or TypeScript file by name, or `undefined` if it takes a parser to tell. */
export function glanceAt(text: string): Map<string, Glanced> | undefined {
  const classes = new Map<string, Glanced>();
  const open: { glanced: Glanced; depth: number; start: number }[] = [];
  let depth = 0;
  for (let match = execAt(TOKEN, text, 0); match !== null; match = TOKEN.exec(text)) {
    const { 0: token, index } = match;
    const inner = open.at(-1);
    const end = index + token.length;
    if (token === 'class') {
      const [head = '', name] = execAt(CLASS_HEAD, text, end) ?? [];
      // In `class A<T extends { a: 1 }>`, the first brace does not open the body.
      if (name === undefined || head.split('<').length !== head.split('>').length || classes.has(name))
        return undefined;
      classes.set(name, { restrictions: new Map(), body: '' });
      open.push({ glanced: classes.get(name)!, depth: depth + 1, start: index });
    } else if (token === 'private' || token === 'protected') {
      if (inner === undefined || /^[ \t]*[:,;)}=?(]/.test(text.slice(end, end + 9))) continue;
      const isModifier = depth <= inner.depth + 1 && /^[ \t]+[\w$]/.test(text.slice(end, end + 9));
      if (!isModifier || !noteMember(inner.glanced, text, index, `it is ${token} in TypeScript`)) return undefined;
    } else if (token.length > 1) {
      const tag = inner && token[0] === '/' ? tagIn(token.slice(2).replace(/\*\/$/, '')) : undefined;
      if (tag === undefined) continue;
      const hasOwnLine = text.slice(text.lastIndexOf('\n', index) + 1, index).trim() === '';
      const next = end + execAt(BLANK, text, end)![0].length;
      if (depth !== inner!.depth || !hasOwnLine || !noteMember(inner!.glanced, text, next, `it is documented ${tag}`))
        return undefined;
    } else if ('{(['.includes(token)) depth++;
    else if (!'})]'.includes(token) || --depth < 0) return undefined;
    else if (inner && depth < inner.depth) inner.glanced.body = text.slice(open.pop()!.start, index);
  }
  return depth === 0 ? classes : undefined;
}
