// Reads a RegExp for the plain text that a match cannot do without. Whatever else it holds needs nothing.
import { execAt } from '../support/text.js';

/** A run of characters, or all or any of some other needs. */
export type Need = string | { readonly all: readonly Need[] } | { readonly any: readonly Need[] };

const NOTHING = '';
const TOKEN = /\\(?:x[\da-fA-F]{2}|u[\da-fA-F]{4}|[^])|\[(?:[^\\\]]|\\[^])*\]|\((?:\?(?:<?[=!]|<[^>]*>|[\w-]*:))?|[^]/y;
const QUANTIFIER = /(?:[*+?]|\{\d+(?:,\d*)?\})\??/y;
const IN_CLASS = /\\(?:x[\da-fA-F]{2}|u[\da-fA-F]{4}|[^])|[^]/g;

/** The one character that a token matches, if it is that plain. */
function characterOf(token: string): string | undefined {
  if (token === '\\d') return '0';
  if (token === '\\n') return '\n';
  if (/^\\[xu]./.test(token)) return String.fromCharCode(parseInt(token.slice(2), 16));
  return /^(?:\\\W|[^.^$[\\])$/.test(token) ? token.at(-1) : undefined;
}

/** Of a class with no range in it, such as `[Bb]`. */
function needOfClass(token: string): Need {
  if (!/^\[[^^-][^-]*\]$/.test(token)) return NOTHING;
  const parts = token.slice(1, -1).match(IN_CLASS)!;
  return { any: parts.map((part) => (part.length === 1 ? part : (characterOf(part) ?? NOTHING))) };
}

export function needOf({ source, flags }: RegExp): Need {
  if (/[uv]/.test(flags) || /\\[\dck]/.test(source.replaceAll('\\\\', '').replaceAll('\\d', ''))) return NOTHING;
  let at = 0;
  const take = (pattern: RegExp): string | undefined => {
    const token = execAt(pattern, source, at)?.[0];
    at += token?.length ?? 0;
    return token;
  };
  const readGroup = (): Need => {
    const any: Need[] = [];
    let [all, run]: [Need[], string] = [[], ''];
    for (let token = take(TOKEN); token !== undefined && token !== ')'; token = take(TOKEN)) {
      if (token === '|') {
        any.push({ all: [...all, run] });
        [all, run] = [[], ''];
        continue;
      }
      const inner = token[0] === '(' ? readGroup() : undefined;
      const character = inner ? undefined : characterOf(token);
      const quantifier = take(QUANTIFIER);
      const isOptional = /^(?:[*?]|\{0+[,}])/.test(quantifier ?? '') || /^\(\?<?!/.test(token);
      const next = isOptional ? NOTHING : (character ?? NOTHING);
      run += next;
      if (next !== NOTHING && quantifier === undefined) continue;
      // A character that repeats ends one run, and starts the next.
      all.push(run, isOptional ? NOTHING : (inner ?? needOfClass(token)));
      run = next;
    }
    return { any: [...any, { all: [...all, run] }] };
  };
  return readGroup();
}

/** @param mayHold whether the text may hold a run */
export function isMet(need: Need, mayHold: (run: string) => boolean): boolean {
  if (typeof need === 'string') return need === NOTHING || mayHold(need);
  const isPartMet = (part: Need): boolean => isMet(part, mayHold);
  return 'all' in need ? need.all.every(isPartMet) : need.any.some(isPartMet);
}

/** A run's character stands for all that fold alike: both cases of a letter, all digits, and all that is not ASCII. */
export function fold(code: number): number {
  if (code >= 48 && code <= 57) return 48;
  return code >= 65 && code <= 90 ? code + 32 : Math.min(code, 127);
}
