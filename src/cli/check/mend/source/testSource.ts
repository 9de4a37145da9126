// A test file or a setup file, parsed once. It tells where an edit can go, and `writer.ts` makes it.
import type { CallExpression, Node, Program } from '@babel/types';
import { parseTestFile } from '../../../../snapshots/stored/inline.js';
import type { Assertion } from '../../protocol.js';
import { Imports } from './imports.js';
import { type Callback, Places, valueOf } from './places.js';
import { FileStyle } from './style.js';

/** Where rules can go: around a value, at the start of a test or a file, or into a call that is there. */
export type Target =
  | { readonly by: 'sieve'; readonly node: Node }
  | { readonly by: 'test'; readonly node: Callback }
  | { readonly by: 'file'; readonly node: Program }
  | { readonly by: 'configure'; readonly node: CallExpression };

const OWN_CLOCK = /\b(?:use(?:Fake|Real)Timers|setSystemTime|timers\s*\.\s*enable|MockDate|FakeTimers)\b/;

export class TestSource {
  readonly program: Program;
  readonly places: Places;
  readonly style: FileStyle;

  /** It throws if the text cannot be parsed. */
  constructor(
    readonly file: string,
    readonly text: string,
  ) {
    this.program = parseTestFile(file, text);
    this.places = new Places(this.program, text);
    this.style = new FileStyle(text, this.program);
  }

  get hasOwnClocks(): boolean {
    return OWN_CLOCK.test(this.text);
  }

  testOf({ caller, test }: Assertion): Callback | undefined {
    return (caller && this.places.testAround(caller)) ?? this.places.testNamed(test);
  }

  /** The narrowest place for an assertion's rules. @param isForTest whether they are needed before the assertion too */
  targetFor(assertion: Assertion, isForTest: boolean): Target | undefined {
    const [{ places }, { site, caller, set }] = [this, assertion];
    // A helper's assertion serves other tests too.
    const own = site?.file === caller?.file && site && places.testAround(site) ? places.snapshotAt(site) : undefined;
    // The entries for `stable` cannot unwrap a sieve under property matchers.
    const isInTheWay = set === 'stable' && own?.call.arguments[0]?.type === 'ObjectExpression';
    const value = own && valueOf(own);
    if (value && value.type !== 'SpreadElement' && !isInTheWay && !isForTest) return { by: 'sieve', node: value };
    const node = this.testOf(assertion);
    return node && { by: 'test', node };
  }

  configureAt(line: number): Target | undefined {
    const node = this.places.callAt(new Imports(this.program, this.style, true).known('configure', 'snapsieve'), line);
    return node && { by: 'configure', node };
  }

  /** The call that holds an assertion's inline snapshot. */
  inlineCallOf({ site, caller }: Assertion): CallExpression | undefined {
    return site && site.file === caller?.file ? this.places.snapshotAt(site)?.call : undefined;
  }
}
