// Gives an edit the names that it needs from snapsieve or the runner, through an import that is there or a new one.
import type { Node, Program } from '@babel/types';
import type MagicString from 'magic-string';
import { cached } from '../../../../platform/support/shared.js';
import { endOfMatch } from '../../../../platform/support/text.js';
import { nodesOf } from '../../../../snapshots/stored/calls.js';
import type { FileStyle } from './style.js';

/** An `import { … }` or a `const { … } = require()`. */
interface Braces {
  readonly module: string;
  readonly isRequire: boolean;
  /** The local name of each that it takes. */
  readonly names: Map<string, string>;
  readonly last: Node | undefined;
  /** A default import that has no braces beside it yet. */
  readonly alone?: Node;
}

function nameIn(node: Node): string {
  return node.type === 'Identifier' ? node.name : '';
}

function requiredBy(node: Node | null | undefined): string | undefined {
  const isRequire = node?.type === 'CallExpression' && nameIn(node.callee) === 'require';
  return isRequire ? (node.arguments[0] as { value?: string }).value : undefined;
}

function bracesOf(statement: Node): Braces[] {
  if (statement.type === 'ImportDeclaration') {
    const named =
      statement.importKind === 'type' ? [] : statement.specifiers.filter((item) => item.type === 'ImportSpecifier');
    const names = new Map(named.map(({ imported, local }) => [nameIn(imported), local.name]));
    const [first, ...others] = statement.importKind === 'type' ? [] : statement.specifiers;
    const alone = first?.type === 'ImportDefaultSpecifier' && others.length === 0 ? first : undefined;
    return [{ module: statement.source.value, isRequire: false, names, last: named.at(-1), alone }];
  }
  return (statement.type === 'VariableDeclaration' ? statement.declarations : []).flatMap(({ id, init }) => {
    const module = requiredBy(init);
    const named = id.type === 'ObjectPattern' ? id.properties.filter((item) => item.type === 'ObjectProperty') : [];
    const names = new Map(named.map(({ key, value }) => [nameIn(key), nameIn(value)]));
    return module === undefined ? [] : { module, isRequire: true, names, last: named.at(-1) };
  });
}

/** How often each name stands in a file, other than as a member's. */
function countNames(program: Program): { used: Set<string>; imported: Set<string>; declared: Map<string, number> } {
  const nodes = nodesOf(program);
  const members = new Set(
    nodes.flatMap((node): unknown[] =>
      'computed' in node && !node.computed ? [Reflect.get(node, 'key') ?? Reflect.get(node, 'property')] : [],
    ),
  );
  const declared = new Map<string, number>();
  for (const node of nodes) {
    const bindings = ['id', 'params', 'param'].flatMap(
      (part) => (Reflect.get(node, part) as Node | Node[] | null) ?? [],
    );
    for (const name of new Set(bindings.flatMap(nodesOf).map(nameIn)))
      declared.set(name, (declared.get(name) ?? 0) + 1);
  }
  const imported = new Set(
    nodes.flatMap((node) => (/^Import\w*Specifier$/.test(node.type) ? nameIn((node as { local: Node }).local) : [])),
  );
  return { used: new Set(nodes.filter((node) => !members.has(node)).map(nameIn)), imported, declared };
}

/** After a comment that ends the line. Where more code follows on it, the position itself. */
export function endOfLine(text: string, position: number): number {
  return Math.max(position, endOfMatch(/[ \t]*(?:\/\*.*?\*\/[ \t]*)*(?:\/\/.*)?(?=\r?\n|$)/y, text, position));
}

export class Imports {
  private readonly all: Braces[];
  private readonly names: ReturnType<typeof countNames>;
  /** By module: the local name of each that is to be added. */
  private readonly added = new Map<string, Map<string, string>>();

  /** @param isModule what the file is, if it neither imports nor requires anything */
  constructor(
    private readonly program: Program,
    private readonly style: FileStyle,
    private readonly isModule: boolean,
  ) {
    this.all = program.body.flatMap(bracesOf);
    this.names = countNames(program);
  }

  /** The name that the file already has for an export, unless an inner declaration may hide it. */
  known(name: string, module: string): string | undefined {
    // Every entry for a runner has the same exports.
    const isModule = (own: string): boolean =>
      own === module || [own, module].every((path) => path.startsWith('snapsieve/'));
    const braces = this.all.find((own) => isModule(own.module) && own.names.has(name));
    const local = braces?.names.get(name);
    return local && (this.names.declared.get(local) ?? 0) <= Number(braces!.isRequire) ? local : undefined;
  }

  /** Like `use`, for a runner's export, which a file may have as a global. */
  useOfRunner(name: string, module: string, isGlobal: boolean): string {
    const isBound = this.names.declared.has(name) || this.names.imported.has(name);
    const hasGlobals = isGlobal && !this.all.some((own) => own.module === module);
    return !isBound && (hasGlobals || this.names.used.has(name)) ? name : this.use(name, module);
  }

  /** Where statements for the whole file go: at the end of the line of its last import, or before all else. */
  top(text: string): { readonly at: number; readonly isAfterImport: boolean } {
    const { body } = this.program;
    const last = body.findLast(({ type }) => type === 'ImportDeclaration') ?? this.lastOfHead();
    return { at: last ? endOfLine(text, last.end!) : body[0].start!, isAfterImport: last !== undefined };
  }

  /** The last of the imports that the file starts with. */
  private lastOfHead(): Node | undefined {
    const count = this.program.body.findIndex((statement) => bracesOf(statement).length === 0);
    return count === 0 ? undefined : this.program.body.at(Math.max(count, 0) - 1);
  }

  /** The name to call an export by. */
  use(name: string, module: string): string {
    const [known, ending] = [this.known(name, module), module.startsWith('snapsieve') ? 'Rule' : 'OfRunner'];
    return (
      known ??
      cached(
        cached(this.added, module, () => new Map<string, string>()),
        name,
        () => {
          let local = name;
          for (let count = 1; this.names.used.has(local); count++)
            local = `${name}${name === 'sieve' ? 'Value' : ending}${count === 1 ? '' : count}`;
          return local;
        },
      )
    );
  }

  /** A name for a new constant. */
  freshName(wanted: string): string {
    let name = wanted;
    for (let count = 2; this.names.used.has(name); count++) name = wanted + count;
    this.names.used.add(name);
    return name;
  }

  get hasAdded(): boolean {
    return this.added.size > 0;
  }

  write(text: MagicString): void {
    const { program, style } = this;
    const hasImport = program.body.some(({ type }) => /^(?:Import|Export)/.test(type));
    const isRequire = !hasImport && (this.all.length > 0 || !this.isModule);
    const previous = this.lastOfHead();
    for (const [module, names] of this.added) {
      const braces = this.all.find((own) => own.module === module && (own.last ?? own.alone));
      const joint = (braces?.isRequire ?? isRequire) ? ': ' : ' as ';
      const list = [...names]
        .sort()
        .map(([name, local]) => (name === local ? name : name + joint + local))
        .join(', ');
      const from = style.string(module);
      const line =
        (isRequire ? `const { ${list} } = require(${from})` : `import { ${list} } from ${from}`) + style.semicolon;
      if (braces) text.appendLeft((braces.last ?? braces.alone)!.end!, braces.last ? `, ${list}` : `, { ${list} }`);
      else if (previous) text.appendLeft(endOfLine(text.original, previous.end!), style.lineEnd + line);
      else text.appendLeft(program.body[0].start!, line + style.lineEnd);
    }
  }
}
