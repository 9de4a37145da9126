// Edits one test file by position, so that every other byte stays.
import type { Node, Program } from '@babel/types';
import MagicString from 'magic-string';
import { parseFile } from '../../../model/members/source/syntax.js';
import type { Assertion } from '../protocol.js';
import { manifestIn, packageAround } from '../launch/project.js';
import { dirname } from 'node:path';
import { type Callback, Calls, nodesOf } from './calls.js';
import { Imports } from './imports.js';
import { FileStyle, inBackticks } from './style.js';

/** Where rules for an assertion can go: around its value, or at the start of its test. */
export type Target =
  { readonly node: Node; readonly by: 'sieve' } | { readonly node: Callback; readonly by: 'overrideRules' };

/** One version of a file, read once and edited afresh each time. */
export class TestSource {
  private readonly program: Program;
  private readonly calls: Calls;
  private readonly style: FileStyle;

  constructor(
    private readonly file: string,
    private readonly text: string,
    private readonly runner: string | undefined,
  ) {
    this.program = parseFile(file, text);
    this.calls = new Calls(this.program);
    this.style = new FileStyle(text, this.program);
  }

  targetFor({ site, caller, test, set }: Assertion, isForTest: boolean): Target | undefined {
    const { calls } = this;
    // A helper's assertion serves other tests too.
    const own = site?.file === caller?.file && site && calls.testAround(site) ? calls.snapshotAt(site) : undefined;
    // The entries for `stable` cannot unwrap a sieve under property matchers.
    const isInTheWay = set === 'stable' && own?.call.arguments[0]?.type === 'ObjectExpression';
    if (own?.value && own.value.type !== 'SpreadElement' && !isInTheWay && !isForTest)
      return { node: own.value, by: 'sieve' };
    const node = (caller && calls.testAround(caller)) ?? calls.testNamed(test);
    return node && { node, by: 'overrideRules' };
  }

  canRecord({ site, caller }: Assertion): boolean {
    return site !== undefined && site.file === caller?.file && this.calls.snapshotAt(site) !== undefined;
  }

  /** @param entry the module that gives `overrideRules` */
  edited(rules: readonly [Target, readonly string[]][], inline: readonly [Assertion, string][], entry: string): string {
    const text = new MagicString(this.text);
    const { runner } = this;
    const isModule = manifestIn(packageAround(dirname(this.file)) ?? '.').type === 'module';
    const isEsm =
      /\.(?:m[jt]s|tsx?)$/.test(this.file) || (!this.file.endsWith('.cjs') && (isModule || runner === 'vitest'));
    const imports = new Imports(this.program, this.style, isEsm);
    for (const [target, codes] of rules) {
      const list = codes.map((code) => this.restyled(code, imports)).join(', ');
      if (target.by === 'sieve') this.addSieve(text, target.node, list, imports);
      else this.addOverride(text, target.node, `${imports.use('overrideRules', entry)}(${list})`);
    }
    for (const [assertion, snapshot] of inline) this.record(text, assertion, snapshot);
    imports.write(text);
    return text.toString();
  }

  /** A rule's code, with the file's quotes and its names for the exports. */
  private restyled(code: string, imports: Imports): string {
    const text = new MagicString(code);
    for (const node of nodesOf(parseFile('rule.js', code))) {
      if (node.type === 'StringLiteral') text.update(node.start!, node.end!, this.style.string(node.value));
      const name = (node.type === 'CallExpression' && node.callee) || (node.type === 'MemberExpression' && node.object);
      if (name && name.type === 'Identifier') text.update(name.start!, name.end!, imports.use(name.name, 'snapsieve'));
    }
    return text.toString();
  }

  private addSieve(text: MagicString, value: Node, list: string, imports: Imports): void {
    const isSieve =
      value.type === 'CallExpression' &&
      (value.callee as { name?: string }).name === (imports.known('sieve', /^snapsieve$/) ?? '');
    const last = isSieve ? value.arguments.at(-1) : undefined;
    if (last && !last.extra?.parenthesized) return void text.appendLeft(last.end!, `, ${list}`);
    const [open, close] = value.type === 'SequenceExpression' ? '()' : ['', ''];
    text
      .prependRight(value.start!, `${imports.use('sieve', 'snapsieve')}(${open}`)
      .appendLeft(value.end!, `${close}, ${list})`);
  }

  private addOverride(text: MagicString, { body, start, end }: Callback, call: string): void {
    const { style } = this;
    const margin = style.marginAt(start!);
    if (body.type !== 'BlockStatement') {
      const [inner, from] = [
        style.lineEnd + margin + style.indent,
        (body.extra?.parenStart as number | undefined) ?? body.start!,
      ];
      text.prependRight(from, `{${inner}${call}${style.semicolon}${inner}return `);
      return void text.appendRight(end!, `${style.semicolon}${style.lineEnd}${margin}}`);
    }
    const [first] = body.body;
    const hasOwnLine = first.loc!.start.line > body.loc!.start.line;
    // With no semicolon, a next line that starts with a bracket would go on this one.
    const semicolon = /[([`]/.test(this.text[first.start!]) ? ';' : style.semicolon;
    if (!hasOwnLine) return void text.prependRight(first.start!, `${call}; `);
    const lineEnd = body.start! + this.text.slice(body.start!).search(/\r?\n/);
    text.appendLeft(lineEnd, style.lineEnd + style.marginAt(first.start!) + call + semicolon);
  }

  private record(text: MagicString, { site }: Assertion, snapshot: string): void {
    const { style } = this;
    const { call } = this.calls.snapshotAt(site!)!;
    const old = call.arguments.find(({ type }) => type === 'TemplateLiteral' || type === 'StringLiteral');
    const margin = style.marginAt(old?.type === 'TemplateLiteral' ? old.end! : call.end!);
    const lines = snapshot.split('\n').map((line) => line && margin + style.indent + line);
    const literal = inBackticks(lines.length === 1 ? snapshot : ['', ...lines, margin].join(style.lineEnd));
    const last = call.arguments.at(-1);
    if (old) text.update(old.start!, old.end!, literal);
    else text.appendLeft(last?.end ?? call.end! - 1, last ? `, ${literal}` : literal);
  }
}
