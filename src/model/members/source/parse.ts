import type { Class, Comment, Node, Program } from '@babel/types';
import type { Point } from '../../../platform/host/classes/locate.js';
import { Constants } from './constants.js';
import { tagIn } from './glance.js';
import { childrenOf, parseFile } from './syntax.js';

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
  /** Whether a restricted member has a computed name that only running the code would tell. */
  hasUnknownName: boolean;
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
    const tag = tagIn(comment.value);
    if (tag && documents(comment, node, previous)) return `it is documented ${tag}`;
  }
  return undefined;
}

function declare(into: ClassDeclaration['members'], name: string | undefined, node: Node, previous?: Node): void {
  if (name === undefined || into.has(name)) return;
  into.set(name, { restriction: restrictionOf(node, previous), offset: node.start! });
}

/** JavaScript classes often declare a field by assigning it. Only a restriction makes that count. */
function declareAssigned(into: ClassDeclaration['members'], holder: Node, keyOf: KeyReader): void {
  const statements = holder.type === 'BlockStatement' ? holder.body : [];
  for (const child of childrenOf(holder)) {
    // In these, `this` is another object.
    if (/^(?:Class|Function|ObjectMethod)/.test(child.type)) continue;
    const assigned =
      child.type === 'ExpressionStatement' && child.expression.type === 'AssignmentExpression' && child.expression.left;
    if (assigned && assigned.type === 'MemberExpression' && assigned.object.type === 'ThisExpression') {
      const previous: Node | undefined = statements[statements.indexOf(child) - 1];
      if (restrictionOf(child, previous)) declare(into, keyOf(assigned.property, assigned.computed), child, previous);
    }
    declareAssigned(into, child, keyOf);
  }
}

type KeyReader = (key: Node, isComputed: boolean) => string | undefined;

function declarationOf(node: Class, parent: Node | undefined, constants: Constants): ClassDeclaration {
  const name = nameOf(node.id) ?? (parent?.type === 'VariableDeclarator' ? nameOf(parent.id) : undefined);
  const { start, end } = node.loc!;
  const found: ClassDeclaration = { name, start, end, members: new Map(), statics: new Map(), hasUnknownName: false };
  const restrictedKey: KeyReader = (key, isComputed) => {
    const value = isComputed ? constants.valueOf(key) : nameOf(key);
    found.hasUnknownName ||= value === undefined;
    return typeof value === 'string' ? value : undefined;
  };
  node.body.body.forEach((member, index, all) => {
    if (member.type === 'ClassMethod' && member.kind === 'constructor') {
      member.params.forEach((param, at) => {
        if (param.type === 'TSParameterProperty')
          declare(found.members, nameOf(param.parameter), param, member.params[at - 1]);
      });
    } else if ('key' in member && !('kind' in member && member.kind === 'set')) {
      const isComputed = 'computed' in member && member.computed === true;
      const key = (restrictionOf(member, all[index - 1]) ? restrictedKey : nameOf)(member.key, isComputed);
      declare(member.static ? found.statics : found.members, key, member, all[index - 1]);
    }
  });
  for (const member of node.body.body) {
    if (member.type !== 'StaticBlock' && 'static' in member && !member.static)
      declareAssigned(found.members, member, restrictedKey);
  }
  return found;
}

/** Every class in a source file, each before the classes inside it. */
export function parseClasses(file: string, text: string): ClassDeclaration[] {
  const found: ClassDeclaration[] = [];
  const program: Program = parseFile(file, text);
  const constants = new Constants(file, program);
  const visit = (node: Node, parent: Node | undefined): void => {
    const isClass = node.type === 'ClassDeclaration' || node.type === 'ClassExpression';
    if (isClass && !('declare' in node && node.declare)) found.push(declarationOf(node, parent, constants));
    for (const child of childrenOf(node)) visit(child, node);
  };
  visit(program, undefined);
  return found;
}
