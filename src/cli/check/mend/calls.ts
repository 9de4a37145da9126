// Finds, in a test file's syntax tree, the assertion and the test that a line of a stack trace stands for.
import type { ArrowFunctionExpression, CallExpression, FunctionExpression, Node, Program } from '@babel/types';
import { childrenOf } from '../../../model/members/source/syntax.js';
import type { Site } from '../protocol.js';

export type Callback = ArrowFunctionExpression | FunctionExpression;

export interface SnapshotCall {
  /** Such as the call of `toMatchSnapshot`. */
  readonly call: CallExpression;
  /** The value, unless it is a promise or a function that is to throw. */
  readonly value: Node | undefined;
}

export function nodesOf(root: Node): Node[] {
  const nodes = [root];
  for (const node of nodes) for (const child of childrenOf(node)) nodes.push(child);
  return nodes;
}

function methodOf({ callee }: CallExpression): string {
  return callee.type === 'MemberExpression' && callee.property.type === 'Identifier' ? callee.property.name : '';
}

function holdsLine({ loc }: Node, line: number): boolean {
  return loc!.start.line <= line && line <= loc!.end.line;
}

function valueOf(call: CallExpression): Node | undefined {
  const method = methodOf(call);
  if (method === 'snapshot' || method === 'fileSnapshot') return call.arguments[0];
  const subject = (call.callee as { object: Node }).object;
  return subject.type === 'CallExpression' && !method.includes('Throw') ? subject.arguments[0] : undefined;
}

/** `test`, `it`, and what is chained to them or ends in such a name, as `test.each(rows)` and `t.test` do. */
function isTestCall({ callee }: CallExpression): boolean {
  const names = nodesOf(callee).flatMap((node) => (node.type === 'Identifier' ? node.name : []));
  return names.some((name) => /^(?:it|test)$|Test$/.test(name)) && !names.includes('describe');
}

export class Calls {
  private readonly snapshots: CallExpression[];
  private readonly tests: { readonly title: unknown; readonly callback: Callback }[];

  constructor(program: Program) {
    const calls = nodesOf(program).filter((node) => node.type === 'CallExpression');
    this.snapshots = calls.filter((call) => /^(?:to\w*Snapshot|snapshot|fileSnapshot)$/.test(methodOf(call)));
    this.tests = calls.filter(isTestCall).flatMap(({ arguments: given }) => {
      const callback = given.find(
        (node) => node.type === 'ArrowFunctionExpression' || node.type === 'FunctionExpression',
      );
      return callback ? { title: (given[0] as { value?: unknown }).value, callback } : [];
    });
  }

  /** Of several on a line, the one whose name starts at the column. After an `await`, the column is that word's. */
  snapshotAt({ line, column }: Site): SnapshotCall | undefined {
    const around = this.snapshots.filter((call) => holdsLine(call, line));
    const isExact = ({ callee }: CallExpression): boolean => {
      const { start } = (callee as { property: Node }).property.loc!;
      return start.line === line && Math.abs(start.column + 1 - column) <= 1;
    };
    const call = around.length === 1 ? around[0] : around.find(isExact);
    return call && { call, value: valueOf(call) };
  }

  /** The innermost test around a place. */
  testAround({ line, column }: Site): Callback | undefined {
    const isInside = ({ loc }: Node): boolean =>
      (loc!.start.line < line || loc!.start.column < column) && (loc!.end.line > line || loc!.end.column >= column);
    return this.tests.findLast(({ callback }) => holdsLine(callback, line) && isInside(callback))?.callback;
  }

  /** The one test whose title a full name ends with. */
  testNamed(name: string): Callback | undefined {
    const named = this.tests.filter(({ title }) => typeof title === 'string' && name.endsWith(title));
    return named.length === 1 ? named[0].callback : undefined;
  }
}
