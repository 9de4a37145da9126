// Finds, in a file's syntax tree, the assertion, the test or the call that a line of a stack trace stands for.
import type { ArrowFunctionExpression, CallExpression, FunctionExpression, Node, Program } from '@babel/types';
import { kindOfBlock, nodesOf, type SnapshotCall, snapshotCallsIn } from '../../../../snapshots/stored/calls.js';
import type { Site } from '../../protocol.js';

export type Callback = ArrowFunctionExpression | FunctionExpression;

function holdsLine({ loc }: Node, line: number): boolean {
  return loc!.start.line <= line && line <= loc!.end.line;
}

/** What an assertion is about, unless that is a promise or a function that is to throw. */
export function valueOf({ call, method }: SnapshotCall): Node | undefined {
  if (method === 'snapshot' || method === 'fileSnapshot') return call.arguments[0];
  const subject = (call.callee as { object: Node }).object;
  return subject.type === 'CallExpression' && !method.includes('Throw') ? subject.arguments[0] : undefined;
}

export class Places {
  private readonly calls: CallExpression[];
  private readonly snapshots: SnapshotCall[];
  private readonly tests: { readonly title: unknown; readonly callback: Callback }[];

  constructor(program: Program, text: string) {
    this.calls = nodesOf(program).filter((node) => node.type === 'CallExpression');
    this.snapshots = snapshotCallsIn(program, text);
    this.tests = this.calls.flatMap((call) => {
      const callback = call.arguments.find(
        (node) => node.type === 'ArrowFunctionExpression' || node.type === 'FunctionExpression',
      );
      const title = (call.arguments[0] as { value?: unknown } | undefined)?.value;
      return callback && kindOfBlock(call) === 'test' ? { title, callback } : [];
    });
  }

  /** Of several on a line, the one whose name starts at the column. After an `await`, the column is that word's. */
  snapshotAt({ line, column }: Site): SnapshotCall | undefined {
    const around = this.snapshots.filter(({ call }) => holdsLine(call, line));
    const isExact = ({ call }: SnapshotCall): boolean => {
      const { start } = (call.callee as { property: Node }).property.loc!;
      return start.line === line && Math.abs(start.column + 1 - column) <= 1;
    };
    return around.length === 1 ? around[0] : around.find(isExact);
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

  /** The call of a function, by the name that the file has for it. */
  callAt(name: string | undefined, line: number): CallExpression | undefined {
    return this.calls.find((call) => holdsLine(call, line) && (call.callee as { name?: string }).name === (name ?? ''));
  }
}
