import type * as Parser from '@babel/parser';
import type { Class, ClassMethod, Comment, Node } from '@babel/types';
import { requireDependency } from '../../host/libraries/require.js';
import type { Point } from '../../host/locate.js';
import { isObject } from '../../support/kinds.js';

/** A class member as it was written. */
export interface MemberDeclaration {
  /** Why it is not public, if it is not. */
  readonly restriction: string | undefined;
  readonly offset: number;
}

/** A class as it was written. */
export interface ClassDeclaration {
  readonly name: string | undefined;
  readonly start: Point;
  readonly end: Point;
  readonly members: Map<string, MemberDeclaration>;
  readonly statics: Map<string, MemberDeclaration>;
}

function nameOf(key: Node | null | undefined, isComputed = false): string | undefined {
  switch (key?.type) {
    case 'Identifier':
      return isComputed ? undefined : key.name;
    case 'PrivateName':
      return `#${key.id.name}`;
    case 'StringLiteral':
    case 'NumericLiteral':
      return String(key.value);
    case 'AssignmentPattern':
      return nameOf(key.left);
    default:
      return undefined;
  }
}

/** A comment that ends the line of the node before, as in `a = 1; // note`, speaks of that node. */
function documents(comment: Comment, node: Node, previous: Node | undefined): boolean {
  return comment.loc!.start.line !== previous?.loc!.end.line || comment.loc!.end.line === node.loc!.start.line;
}

function restrictionOf(node: Node, previous: Node | undefined): string | undefined {
  const modifier = 'accessibility' in node ? node.accessibility : undefined;
  if (modifier === 'private' || modifier === 'protected') return `it is ${modifier} in TypeScript`;
  const comments = [...(node.leadingComments ?? []), ...(('key' in node && node.key.leadingComments) || [])];
  for (const comment of comments) {
    const tag = /(?:^|[\s*])(@(?:internal|private|protected))(?![\w/-])/.exec(comment.value)?.[1];
    if (tag && documents(comment, node, previous)) return `it is documented ${tag}`;
  }
  return undefined;
}

function declare(into: ClassDeclaration['members'], name: string | undefined, node: Node, previous?: Node): void {
  if (name === undefined || into.has(name)) return;
  into.set(name, { restriction: restrictionOf(node, previous), offset: node.start! });
}

/** JavaScript classes often declare a field by assigning it. Only a restriction makes that count. */
function declareAssigned(into: ClassDeclaration['members'], { body: { body } }: ClassMethod): void {
  body.forEach((statement, index) => {
    if (statement.type !== 'ExpressionStatement' || statement.expression.type !== 'AssignmentExpression') return;
    const { left } = statement.expression;
    if (left.type !== 'MemberExpression' || left.object.type !== 'ThisExpression') return;
    const previous: Node | undefined = body[index - 1];
    if (restrictionOf(statement, previous)) declare(into, nameOf(left.property, left.computed), statement, previous);
  });
}

function declarationOf(node: Class, parent: Node | undefined): ClassDeclaration {
  const members: ClassDeclaration['members'] = new Map();
  const statics: ClassDeclaration['statics'] = new Map();
  let constructor: ClassMethod | undefined;
  node.body.body.forEach((member, index, all) => {
    if (member.type === 'ClassMethod' && member.kind === 'constructor') {
      constructor = member;
      member.params.forEach((param, at) => {
        if (param.type === 'TSParameterProperty')
          declare(members, nameOf(param.parameter), param, member.params[at - 1]);
      });
    } else if ('key' in member && !('kind' in member && member.kind === 'set')) {
      declare(
        member.static ? statics : members,
        nameOf(member.key, 'computed' in member && member.computed),
        member,
        all[index - 1],
      );
    }
  });
  if (constructor) declareAssigned(members, constructor);
  const name = nameOf(node.id) ?? (parent?.type === 'VariableDeclarator' ? nameOf(parent.id) : undefined);
  return { name, start: node.loc!.start, end: node.loc!.end, members, statics };
}

function parse(file: string, text: string): Node {
  const parser = requireDependency('@babel/parser') as typeof Parser;
  const plugins: Parser.ParserPlugin[] = ['typescript', 'decoratorAutoAccessors'];
  // In a .ts file `<T>x` is a cast, so JSX must be off there.
  if (!/\.[cm]?ts$/.test(file)) plugins.push('jsx');
  const parseWith = (decorators: Parser.ParserPlugin): Node =>
    parser.parse(text, { sourceType: 'unambiguous', errorRecovery: true, plugins: [...plugins, decorators] }).program;
  try {
    return parseWith('decorators');
  } catch {
    return parseWith('decorators-legacy');
  }
}

/** Every class in a source file, each before the classes inside it. */
export function parseClasses(file: string, text: string): ClassDeclaration[] {
  const found: ClassDeclaration[] = [];
  const visit = (value: unknown, parent: Node | undefined): void => {
    if (Array.isArray(value)) return value.forEach((item) => visit(item, parent));
    if (!isObject(value) || !('type' in value)) return;
    const node = value as Node;
    const isClass = node.type === 'ClassDeclaration' || node.type === 'ClassExpression';
    if (isClass && !('declare' in node && node.declare)) found.push(declarationOf(node, parent));
    for (const child of Object.values(node)) visit(child, node);
  };
  visit(parse(file, text), undefined);
  return found;
}
