import { endOfMatch, execAt } from '../../support/text.js';

const CALL = /InlineSnapshot\s*\(/g;
const TOKEN = /`[^`\\]*(?:\\[^][^`\\]*)*`|'(?:[^'\\\n]|\\.)*'|"(?:[^"\\\n]|\\.)*"|\/\/.*|\/\*[^]*?\*\/|\\.|[()[\]{}]/g;

/** A source text without its inline snapshots. Each is evidence for its own assertion alone. */
export function withoutInlineSnapshots(text: string): string {
  let [result, from] = ['', 0];
  for (let at = endOfMatch(CALL, text, 0); at >= 0; at = endOfMatch(CALL, text, at)) {
    for (let depth = 0; depth >= 0;) {
      const { 0: token, index } = execAt(TOKEN, text, at) ?? { 0: ')', index: text.length };
      at = index + token.length;
      if ('([{'.includes(token)) depth++;
      else if (')]}'.includes(token)) depth--;
      // Strings further in belong to property matchers.
      else if (token[0] === '`' || (depth === 0 && `'"`.includes(token[0]))) {
        result += text.slice(from, index);
        from = at;
      }
    }
  }
  return result + text.slice(from);
}
