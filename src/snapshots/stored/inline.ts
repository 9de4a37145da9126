// A test file goes in, and its inline snapshots come out, with the means to put another text into each.
import type { CallExpression, Node, Program } from '@babel/types';
import { parseFile } from '../../model/members/source/syntax.js';
import { messageOf, orNothing } from '../../platform/support/errors.js';
import { snapshotCallsIn } from './calls.js';
import { inBackticks, type Snapshot, Unreadable, withLineEndsOf } from './snapshot.js';

/** The place for one inline snapshot, which may be empty. */
export interface InlineSlot extends Omit<Snapshot, 'text'> {
  readonly text: string | undefined;
  readonly call: CallExpression;
  /** What the assertion is about, as it is written. */
  readonly subject: string;
  /** The property matchers before it, if there are any. */
  readonly previous: Node | undefined;
}

/** Text to put in place of a span. */
export interface Splice {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

export const MAY_HOLD_TESTS = /\.(?:[cm]?[jt]sx?|vue|svelte)$/;

export const hasInline = (source: string): boolean => /\.\s*to\w*InlineSnapshot\s*[(<]/.test(source);

export function parseTestFile(path: string, source: string): Program {
  try {
    return parseFile(path, source);
  } catch (error) {
    const inFlow = orNothing(() => parseFile(path, source, 'flow'));
    if (inFlow) return inFlow;
    const { line } = (error as { loc?: { line: number } }).loc ?? {};
    throw new Unreadable(`it cannot be parsed: ${messageOf(error).replace(/ \(\d+:\d+\)$/, '')}`, line);
  }
}

/** Takes away the indentation that a runner has added, where every line has it. */
function withoutMargin(value: string): string {
  const lines = value.split('\n');
  if (lines.length < 3 || lines[0].trim() !== '' || lines.at(-1)!.trim() !== '') return value;
  const inner = lines.slice(1, -1);
  const margin = /^[^\S\n]*(?=\S)/m.exec(value)?.[0] ?? '';
  const isIndented = inner.every((line) => line === '' || line.startsWith(margin));
  return (isIndented ? inner.map((line) => line.slice(margin.length)) : inner).join('\n');
}

function valueOf(node: Node | undefined): string | undefined {
  if (node?.type === 'StringLiteral') return node.value;
  return node?.type === 'TemplateLiteral' && node.expressions.length === 0 ? node.quasis[0].value.cooked! : undefined;
}

export function slotOf(call: CallExpression, source: string, key = '', test = ''): InlineSlot {
  const last = call.arguments.at(-1);
  const value = valueOf(last);
  const previous = value === undefined ? last : call.arguments.at(-2);
  const { object } = call.callee as { object: Node };
  const subject = source.slice(object.start!, object.end!).replace(/\s+/g, '');
  if (value === undefined) {
    const at = last?.end ?? call.end! - 1;
    return { key, test, text: undefined, line: call.loc!.end.line, start: at, end: at, call, subject, previous };
  }
  const text = withoutMargin(value);
  const line = last!.loc!.start.line + Number(text !== value);
  return { key, test, text, line, start: last!.start!, end: last!.end!, call, subject, previous };
}

export function readInline(path: string, source: string): InlineSlot[] {
  if (!hasInline(source)) return [];
  const counts = new Map<string, number>();
  return snapshotCallsIn(parseTestFile(path, source), source).flatMap(({ call, method, titles }) => {
    if (!method.endsWith('InlineSnapshot')) return [];
    const test = titles.join(' > ');
    return slotOf(call, source, `${test} ${counts.set(test, (counts.get(test) ?? 0) + 1).get(test)}`, test);
  });
}

/** The white space that starts the line of a position. */
export function marginAt(source: string, position: number): string {
  return /^\uFEFF?([ \t]*)/.exec(source.slice(source.lastIndexOf('\n', position - 1) + 1, position))![1];
}

/** The text as a literal, indented as the slot's own is, or else by one level from its call. */
export function literalFor(text: string, { start, end, call }: InlineSlot, source: string, indent = '  '): string {
  if (!text.includes('\n')) return inBackticks(text);
  const old = /^`\r?\n(?:\r?\n)*([ \t]*)[^]*\n([ \t]*)`$/.exec(source.slice(start, end));
  const outer = old?.[2] ?? marginAt(source, start === end ? call.callee.end! : start);
  const inner = old?.[1] ?? outer + (outer.includes('\t') ? '\t' : indent);
  const lines = text.split('\n').map((line) => line && inner + line);
  return withLineEndsOf(source, inBackticks(['', ...lines, outer].join('\n')));
}

/** Fills a slot with a literal, or with `undefined` empties it. */
export function spliceFor({ start, end, call, previous }: InlineSlot, literal: string | undefined): Splice {
  if (literal !== undefined) return { start, end, text: start === end && previous ? `, ${literal}` : literal };
  // A comma, and line breaks that a formatter has put around the literal, go with it.
  const from = previous?.end ?? (call.typeParameters ?? call.callee).end! + 1;
  return { start: from, end: call.end! - 1, text: '' };
}

/** The splices do not overlap. */
export function spliced(source: string, splices: readonly Splice[]): string {
  let [result, from] = ['', 0];
  for (const { start, end, text } of splices.toSorted((a, b) => a.start - b.start)) {
    result += source.slice(from, start) + text;
    from = end;
  }
  return result + source.slice(from);
}
