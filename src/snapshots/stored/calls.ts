// Finds the snapshot assertions of a test file in its syntax tree, each with the names of the tests around it.
import type { CallExpression, Node, Program } from '@babel/types';
import { childrenOf } from '../../model/members/source/syntax.js';

export interface SnapshotCall {
  /** Such as the call of `toMatchSnapshot`. */
  readonly call: CallExpression;
  readonly method: string;
  /** The titles of the `describe`s and the test around it, as they are written. */
  readonly titles: readonly string[];
}

export function nodesOf(root: Node): Node[] {
  const nodes = [root];
  for (const node of nodes) for (const child of childrenOf(node)) nodes.push(child);
  return nodes;
}

function methodOf({ callee }: CallExpression): string {
  return callee.type === 'MemberExpression' && callee.property.type === 'Identifier' ? callee.property.name : '';
}

/** `test` and `it`, or `describe`, and what is chained to them or ends in such a name, as `test.each(rows)` and `t.test` do. */
export function kindOfBlock({ callee }: CallExpression): 'test' | 'suite' | undefined {
  const names: string[] = [];
  for (let node: Node | undefined = callee; node;) {
    const name: Node = node.type === 'MemberExpression' ? node.property : node;
    if (name.type === 'Identifier') names.push(name.name);
    const { object, callee: inner, tag } = node as { object?: Node; callee?: Node; tag?: Node };
    node = object ?? inner ?? tag;
  }
  if (names.some((name) => /^[fx]?describe$|^suite$/.test(name))) return 'suite';
  return names.some((name) => /^[fx]?(?:it|test)$|Test$/.test(name)) ? 'test' : undefined;
}

function titleOf(call: CallExpression, source: string): string | undefined {
  const [title] = call.arguments;
  if (call.arguments.length < 2 || kindOfBlock(call) === undefined) return undefined;
  if (title.type === 'StringLiteral') return title.value;
  const written = source.slice(title.start!, title.end!);
  return title.type === 'TemplateLiteral' ? written.slice(1, -1) : written;
}

/** In the order in which they are written. */
export function snapshotCallsIn(program: Program, source: string): SnapshotCall[] {
  const found: SnapshotCall[] = [];
  const queue: [Node, readonly string[]][] = [[program, []]];
  for (const [node, titles] of queue) {
    const isCall = node.type === 'CallExpression';
    const [method, title] = isCall ? [methodOf(node), titleOf(node, source)] : [''];
    if (isCall && /^(?:to\w*Snapshot|snapshot|fileSnapshot)$/.test(method)) found.push({ call: node, method, titles });
    for (const child of childrenOf(node)) queue.push([child, title === undefined ? titles : [...titles, title]]);
  }
  return found.sort((a, b) => a.call.callee.end! - b.call.callee.end!);
}
