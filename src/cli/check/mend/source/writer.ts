// A file and its edits go in, and its new text comes out. It is edited by position, so that every other byte stays.
import { dirname } from 'node:path';
import type { CallExpression, Node } from '@babel/types';
import MagicString from 'magic-string';
import { codeOf, type Remedy } from '../../../../diagnose/advice/remedy.js';
import { groupBy } from '../../../../platform/support/lists.js';
import { marginAt } from '../../../../snapshots/stored/inline.js';
import { TIME_TO_SET } from '../../findings/clock.js';
import { manifestIn, packageAround } from '../../launch/project.js';
import type { Assertion } from '../../protocol.js';
import { ADAPTERS } from '../../runners/adapters.js';
import type { ClockParts } from '../../runners/runner.js';
import { endOfLine, Imports } from './imports.js';
import type { Callback } from './places.js';
import type { Target, TestSource } from './testSource.js';

export interface FileEdits {
  /** One of the assertions that they are for. It tells the runner and the set. */
  readonly sample: Assertion;
  readonly rules: readonly { readonly target: Target; readonly remedies: readonly Remedy[] }[];
  readonly clock?: 'file' | 'hook' | readonly Callback[];
}

/** A list of rules that would end past this column gets a line for each. */
const WIDTH = 100;

function contextOf({ params: [first] }: Callback): string | undefined {
  return first?.type === 'Identifier' ? first.name : undefined;
}

/** Whether one test can be given a clock, and be left without it afterwards. */
export function canSetClockIn(test: Callback, { runner }: Assertion): boolean {
  const code = ADAPTERS[runner].clock.inTest({ now: '', string: String, name: String }, contextOf(test));
  const endsInStatement = test.body.type === 'BlockStatement' && test.body.body.at(-1)?.type !== 'ReturnStatement';
  return code !== undefined && (code[1] === undefined || endsInStatement);
}

/** Rules that differ only in their selectors are written as one. */
function joined(remedies: readonly Remedy[]): Remedy[] {
  const keyOf = (remedy: Remedy): unknown =>
    remedy.selectors.length > 0 ? codeOf({ ...remedy, selectors: ['$'] }) : remedy;
  return groupBy(remedies, keyOf).map((own) => ({ ...own[0], selectors: own.flatMap(({ selectors }) => selectors) }));
}

class Writer {
  private readonly text: MagicString;
  private readonly imports: Imports;
  private readonly isNativeModule: boolean;
  /** New statements, for the top of the file and for the start of each test. */
  private readonly atTop: string[] = [];
  /** The constant for a rule, by its code. */
  private readonly names = new Map<string, string>();
  private readonly inTests = new Map<Callback, string[]>();

  constructor(
    private readonly source: TestSource,
    private readonly sample: Assertion,
  ) {
    const { file, text, program, style } = source;
    const isInModulePackage = manifestIn(packageAround(dirname(file)) ?? '.').type === 'module';
    this.isNativeModule = /\.m[jt]s$/.test(file) || (isInModulePackage && !/\.c[jt]s$/.test(file));
    const isEsm = this.isNativeModule || /\.tsx?$/.test(file) || (!file.endsWith('.cjs') && sample.runner === 'vitest');
    this.imports = new Imports(program, style, isEsm);
    this.text = new MagicString(text);
  }

  write({ rules, clock }: FileEdits): string {
    if (clock) this.addClock(clock);
    const lists = rules.map(({ remedies }) => joined(remedies));
    for (const [remedy, ...others] of groupBy(lists.flat(), (own) => codeOf(own)))
      if (others.length > 0) this.name(remedy);
    rules.forEach(({ target }, at) => this.addRules(target, lists[at]));
    for (const [test, statements] of this.inTests) this.startWith(test, statements.join('\n'));
    this.imports.write(this.text);
    if (this.atTop.length > 0) this.writeTop();
    return this.text.toString();
  }

  private addClock(where: NonNullable<FileEdits['clock']>): void {
    const [{ clock }, { style }] = [ADAPTERS[this.sample.runner], this.source];
    const parts: ClockParts = {
      now: `new Date(${style.string(TIME_TO_SET)})`,
      string: (text) => style.string(text),
      name: (name) => this.imports.useOfRunner(name, clock.module, clock.isGlobal && !this.isNativeModule),
    };
    if (where === 'file') return void this.atTop.push(clock.inFile(parts));
    if (where === 'hook') return void this.atTop.push(clock.inHook!(parts, this.sample.sharesGlobals));
    for (const test of where) {
      const [first, last] = clock.inTest(parts, contextOf(test))!;
      this.inTests.set(test, [first]);
      if (last) this.endWith(test, last);
    }
  }

  private codeOf(remedy: Remedy): string {
    const { imports, source } = this;
    return codeOf(remedy, {
      string: (text) => source.style.string(text),
      name: (name) => imports.use(name, 'snapsieve'),
    });
  }

  /** A long rule that several places need, but that the whole file must not have, is written once. */
  private name(remedy: Remedy): void {
    const { maker, selectors, options } = remedy;
    const words = (options?.as ?? selectors.at(0) ?? '').match(/[a-z][a-z\d]*/gi) ?? [];
    if (codeOf(remedy).length < 40 || words.length === 0) return;
    const name = this.imports.freshName(maker + words.map((word) => word[0].toUpperCase() + word.slice(1)).join(''));
    this.names.set(codeOf(remedy), name);
    this.atTop.push(`const ${name} = ${this.codeOf(remedy)};`);
  }

  private addRules(target: Target, remedies: readonly Remedy[]): void {
    const { imports, sample } = this;
    const codes = remedies.map((remedy) => this.names.get(codeOf(remedy)) ?? this.codeOf(remedy));
    if (target.by === 'sieve') return this.addSieve(target.node, codes);
    if (target.by === 'configure') return this.extend(target.node, codes);
    const { runner, set } = sample;
    const entry = `snapsieve/${runner}${set === 'stable' || (runner === 'node' && set === 'strict') ? '' : `/${set}`}`;
    const name = imports.use('overrideRules', entry);
    const block = target.by === 'file' ? target.node : target.node.body;
    const statements = block.type === 'Program' || block.type === 'BlockStatement' ? block.body : [];
    const call = statements
      .map((own) => (own as { expression?: Node }).expression)
      .find((node) => isCallOf(name, node));
    if (call) return this.extend(call, codes);
    const inOneLine = `${name}(${codes.join(', ')});`;
    const statement =
      inOneLine.length <= WIDTH ? inOneLine : `${name}(\n${codes.map((code) => `  ${code},\n`).join('')});`;
    if (target.by === 'file') this.atTop.push(statement);
    else this.inTests.set(target.node, [...(this.inTests.get(target.node) ?? []), statement]);
  }

  private addSieve(value: Node, codes: readonly string[]): void {
    if (isCallOf(this.imports.known('sieve', 'snapsieve'), value) && !value.arguments.at(-1)?.extra?.parenthesized)
      return this.extend(value, codes, false);
    const [open, close] = value.type === 'SequenceExpression' ? '()' : ['', ''];
    this.text
      .prependRight(value.start!, `${this.imports.use('sieve', 'snapsieve')}(${open}`)
      .appendLeft(value.end!, `${close}, ${codes.join(', ')})`);
  }

  /** Adds arguments to a call. @param mayBreak whether its arguments may move to lines of their own */
  private extend(call: CallExpression, codes: readonly string[], mayBreak = true): void {
    const [{ text: old, style }, { text }] = [this.source, this];
    const [first, last] = [call.arguments.at(0), call.arguments.at(-1)];
    const end = last && !last.extra?.parenthesized ? last.end! : call.end! - 1;
    const margin = marginAt(old, call.start!);
    if (first && first.loc!.start.line > call.loc!.start.line) {
      const lineStart = style.lineEnd + marginAt(old, first.start!);
      // A comment after the last argument stays on its line.
      const hasComma = old[end] === ',' && last!.loc!.end.line < call.loc!.end.line;
      const lines = codes.map((code) => (hasComma ? `${lineStart}${code},` : `,${lineStart}${code}`));
      return void text.appendLeft(hasComma ? endOfLine(old, end + 1) : end, lines.join(''));
    }
    const more = `${last ? ', ' : ''}${codes.join(', ')}`;
    const isPlain = call.loc!.start.line === call.loc!.end.line && end === call.end! - 1;
    if (!mayBreak || !isPlain || call.loc!.end.column + more.length < WIDTH) return void text.appendLeft(end, more);
    const lineStart = style.lineEnd + margin + style.indent;
    for (const { start, extra } of call.arguments) {
      const at = (extra?.parenStart as number | undefined) ?? start!;
      if (old[at - 1] === ' ') text.update(at - 1, at, lineStart);
      else text.appendLeft(at, lineStart);
    }
    text.appendLeft(
      end,
      `${last ? ',' : ''}${codes.map((code) => `${lineStart}${code},`).join('')}${style.lineEnd}${margin}`,
    );
  }

  private writeTop(): void {
    const { text, style } = this.source;
    const { at, isAfterImport } = this.imports.top(text);
    const [gap, code] = [style.lineEnd.repeat(2), this.statements(this.atTop.join('\n'), '', at)];
    if (!isAfterImport) return void this.text.appendLeft(at, (this.imports.hasAdded ? style.lineEnd : '') + code + gap);
    this.text.appendLeft(at, gap + code + (text.startsWith(gap, at) ? '' : style.lineEnd));
  }

  /** With no semicolon, a next line that starts with a bracket would go on the last of them. */
  private statements(code: string, margin: string, position: number): string {
    const { text, style } = this.source;
    const needsSemicolon = style.semicolon === '' && /^\s*[([`]/.test(text.slice(position, position + 200));
    return style.restyled(code, margin) + (needsSemicolon ? ';' : '');
  }

  private startWith({ body, start, end }: Callback, code: string): void {
    const [{ text: old, style }, { text }] = [this.source, this];
    const margin = marginAt(old, start!);
    const inner = margin + style.indent;
    if (body.type !== 'BlockStatement') {
      const from = (body.extra?.parenStart as number | undefined) ?? body.start!;
      text.prependRight(from, `{${style.restyled(`\n${code}\nreturn `, inner)}`);
      return void text.appendRight(end!, `${style.semicolon}${style.lineEnd}${margin}}`);
    }
    const [first] = body.body;
    const isOnOwnLine = first.loc!.start.line > body.loc!.start.line;
    const own = isOnOwnLine ? marginAt(old, first.start!) : inner;
    const lines = style.lineEnd + own + this.statements(code, own, first.start!);
    if (isOnOwnLine) text.appendLeft(endOfLine(old, body.start! + 1), lines);
    else text.appendLeft(body.start! + 1, lines + style.lineEnd + own);
  }

  private endWith({ body }: Callback, code: string): void {
    const { text: old, style } = this.source;
    const last = (body as { body: Node[] }).body.at(-1)!;
    const at = last.loc!.end.line < body.loc!.end.line ? endOfLine(old, last.end!) : last.end!;
    this.text.appendRight(at, style.restyled(`\n${code}`, marginAt(old, last.start!)));
  }
}

function isCallOf(name: string | undefined, node: Node | undefined): node is CallExpression {
  return node?.type === 'CallExpression' && node.callee.type === 'Identifier' && node.callee.name === name;
}

export function edited(source: TestSource, edits: FileEdits): string {
  return new Writer(source, edits.sample).write(edits);
}
