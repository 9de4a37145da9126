import type { Node, Program } from '@babel/types';
import { readText } from '../../../platform/host/fs.js';
import { orNothing } from '../../../platform/support/errors.js';
import { childrenOf, parseFile } from './syntax.js';

/** Stands for any symbol. A member with such a key is non-public whatever its class says. */
const A_SYMBOL = Symbol();
const ENDINGS = ['', '.ts', '.tsx', '.js', '.mts', '.cts', '/index.ts', '/index.js'];

type Value = string | typeof A_SYMBOL | undefined;

function keyText(key: Node): string | undefined {
  if (key.type === 'Identifier') return key.name;
  return key.type === 'StringLiteral' ? key.value : undefined;
}

/** Works out computed names such as `[KEY]` and `[Keys.token]`, from a file's constants and those that it imports. */
export class Constants {
  /** @param hops how many more names and imports may be followed, since they can form a circle */
  constructor(
    private readonly file: string,
    private readonly program: Program,
    private hops = 1000,
  ) {}

  /** @param member the member of the node's value that is wanted, if one is */
  valueOf(node: Node | null | undefined, member?: string): Value {
    if (this.hops-- < 0) return undefined;
    switch (node?.type) {
      case 'StringLiteral':
      case 'NumericLiteral':
        return String(node.value);
      case 'TemplateLiteral':
        return node.expressions.length === 0 ? (node.quasis[0].value.cooked ?? undefined) : undefined;
      case 'TSAsExpression':
      case 'TSSatisfiesExpression':
        return this.valueOf(node.expression, member);
      case 'CallExpression':
        return this.valueOf(node.callee) === A_SYMBOL ? A_SYMBOL : undefined;
      case 'MemberExpression':
        return node.computed ? undefined : this.valueOf(node.object, keyText(node.property));
      case 'ObjectExpression': {
        const found = node.properties.find(
          (item) => item.type === 'ObjectProperty' && !item.computed && keyText(item.key) === member,
        );
        return found?.type === 'ObjectProperty' ? this.valueOf(found.value) : undefined;
      }
      case 'Identifier':
        return node.name === 'Symbol' ? A_SYMBOL : this.named(node.name, member);
      default:
        return undefined;
    }
  }

  /** A name that is declared twice in the file has no one value. */
  private named(name: string, member: string | undefined): Value {
    const values = new Set<Value>();
    const visit = (node: Node, parent?: Node): void => {
      if (node.type === 'VariableDeclarator' && keyText(node.id) === name) {
        values.add(
          parent?.type === 'VariableDeclaration' && parent.kind === 'const'
            ? this.valueOf(node.init, member)
            : undefined,
        );
      } else if (node.type === 'TSEnumDeclaration' && node.id.name === name) {
        values.add(this.valueOf(node.members.find(({ id }) => keyText(id) === member)?.initializer));
      } else if (node.type === 'ImportSpecifier' && node.local.name === name && parent?.type === 'ImportDeclaration') {
        values.add(this.imported(parent.source.value)?.named(keyText(node.imported)!, member));
      }
      for (const child of childrenOf(node)) visit(child, node);
    };
    visit(this.program);
    return values.size === 1 ? [...values][0] : undefined;
  }

  private imported(path: string): Constants | undefined {
    if (!path.startsWith('.') || this.hops <= 0) return undefined;
    const base = this.file.replace(/[^\\/]*$/, () => path.replace(/\.[cm]?js$/, ''));
    for (const file of ENDINGS.map((ending) => base + ending)) {
      const program = orNothing(() => parseFile(file, readText(file)));
      if (program) return new Constants(file, program, Math.min(this.hops, 20) - 2);
    }
    return undefined;
  }
}
