import { sieveError } from '../../platform/support/errors.js';
import { ANY_ITEM, ANY_MEMBER, ANY_NAME, DEEP, type Pattern, type Segment } from './pattern.js';

const BARE_NAME = /[^.[\]"',\s]+(?: +[^.[\]"',\s]+)*/y;
const INDEX = /0|-?[1-9]\d*/y;
const ODD_NAMES = 'Write a name with odd characters as ["its name"], and several selectors as an array.';

/** `*` stands for any text. Searching for the pieces in turn cannot backtrack, as a RegExp could. */
function glob(text: string): Segment {
  const pieces = text.split('*');
  const first = pieces.shift()!;
  const last = pieces.pop()!;
  const accepts = (name: string | symbol): boolean => {
    if (typeof name !== 'string' || !name.startsWith(first)) return false;
    let from = first.length;
    for (const piece of pieces) {
      const found = name.indexOf(piece, from);
      if (found < 0) return false;
      from = found + piece.length;
    }
    return name.length - last.length >= from && name.endsWith(last);
  };
  return { kind: 'like', accepts };
}

class Parser {
  private at = 0;

  constructor(private readonly text: string) {}

  parse(): Pattern {
    const isRooted = /^\$(?:$|[.[])/.test(this.text);
    const segments: Segment[] = [];
    if (isRooted) this.at = 1;
    else if (this.text[0] !== '[') segments.push(this.name());
    while (this.at < this.text.length) {
      let segment: Segment;
      if (this.take('.')) segment = this.name();
      else if (this.take('[')) segment = this.bracket();
      else this.fail('expected "." or "["', ODD_NAMES);
      if (segment !== DEEP || segments.at(-1) !== DEEP) segments.push(segment);
    }
    // A final `**` means everything below, so it needs one level at least.
    if (segments.at(-1) === DEEP) segments.push(ANY_MEMBER);
    return { form: isRooted ? 'root' : 'path', segments };
  }

  private name(): Segment {
    const start = this.at;
    const name = this.match(BARE_NAME) ?? this.fail('expected a name', ODD_NAMES);
    if (name === '**') return DEEP;
    if (name === '*') return ANY_NAME;
    if (name.includes('**')) {
      this.at = start + name.indexOf('**');
      this.fail('"**" must be a level of its own', 'Write a.**.b for any number of levels, or a*b within one name.');
    }
    return name.includes('*') ? glob(name) : { kind: 'name', name };
  }

  private bracket(): Segment {
    const segment = this.subscript();
    if (!this.take(']')) this.fail('expected "]"', 'Close the bracket, as in items[0].');
    return segment;
  }

  private subscript(): Segment {
    if (this.take('*')) return ANY_ITEM;
    const index = this.match(INDEX);
    if (index !== undefined) return { kind: 'index', index: Number(index) };
    if (!this.take('Symbol(')) return { kind: 'name', name: this.quoted() };
    const description = this.text[this.at] === ')' ? undefined : this.quoted();
    if (!this.take(')')) this.fail('expected ")"', 'Write a symbol as [Symbol("its description")].');
    return { kind: 'like', accepts: (name) => typeof name === 'symbol' && name.description === description };
  }

  private quoted(): string {
    const start = this.at;
    const mark = this.text[start];
    if (mark !== '"' && mark !== "'") {
      this.fail('expected an index, "*" or a quoted name', 'Write [0], [-1], [*] or ["a name"].');
    }
    let json = '';
    for (this.at++; !this.take(mark); this.at++) {
      if (this.at >= this.text.length) this.fail(`expected the closing ${mark}`, 'Close the quoted name.');
      const char = this.text[this.at];
      if (char !== '\\') json += JSON.stringify(char).slice(1, -1);
      else json += this.text[++this.at] === "'" ? "'" : `\\${this.text.charAt(this.at)}`;
    }
    try {
      return JSON.parse(`"${json}"`) as string;
    } catch {
      this.at = start;
      return this.fail('this name has an unknown escape', 'Escapes are as in JSON, so a backslash is written twice.');
    }
  }

  private take(expected: string): boolean {
    if (!this.text.startsWith(expected, this.at)) return false;
    this.at += expected.length;
    return true;
  }

  private match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.text)?.[0];
    this.at += found?.length ?? 0;
    return found;
  }

  private fail(problem: string, advice: string): never {
    const at = Math.min(this.at, this.text.length);
    const pointer = `\n\n  ${this.text}\n  ${' '.repeat(at)}^\n\n`;
    throw sieveError(`malformed selector: ${problem} at character ${at + 1}.${pointer}${advice}`);
  }
}

export function parseSelector(text: string): Pattern {
  return new Parser(text).parse();
}
