// A file snapshot is any file that a test names as one. A test file goes in, and the paths that it names come out.
// What a test works out as it runs matches any name.
import { posix } from 'node:path';
import type { Node } from '@babel/types';
import { escapeRegExp } from '../../platform/support/text.js';
import { nodesOf, snapshotCallsIn } from './calls.js';
import { parseTestFile } from './inline.js';

export const FILE_SNAPSHOT_CALLS = ['toMatchFileSnapshot', 'fileSnapshot'];

export interface NamedFile {
  /** For paths with forward slashes, from the same root as the test file's. */
  readonly pattern: RegExp;
  /** The one path that it is likeliest to be, if all of it is written out. */
  readonly path: string | undefined;
  readonly test: string;
}

/** Every file in such a folder is a snapshot. */
export function isInSnapshotFolder(path: string): boolean {
  return /(?:^|\/)__\w*snapshots?__\//.test(path);
}

const CALL = /(?:toMatchFileSnapshot|fileSnapshot)\((?:\s*(['"])(?:[^'"\n]*\/)?([^'"\n/]+)\1\s*[,)])?/g;

/** Whether a test file may name one of these files, in some folder. It spares parsing most. */
export function mayName(source: string, fileNames: ReadonlySet<string>): boolean {
  return [...source.matchAll(CALL)].some(
    ([call, , name]) => name === undefined || call[0] === 'f' || fileNames.has(name),
  );
}

/** Stands for text that is not known. */
const ANY = '\0';

class PathReader {
  constructor(
    private readonly folder: string,
    private readonly constants: ReadonlyMap<string, Node | undefined>,
  ) {}

  textOf(node: Node | null | undefined, depth = 0): string {
    if (!node || depth > 8) return ANY;
    const inner = (part: Node | undefined): string => this.textOf(part, depth + 1);
    switch (node.type) {
      case 'StringLiteral':
        return node.value;
      case 'TemplateLiteral':
        return node.quasis
          .map(({ value }, at) => (at > 0 ? inner(node.expressions[at - 1]) : '') + value.cooked)
          .join('');
      case 'BinaryExpression':
        return inner(node.left) + inner(node.right);
      case 'Identifier':
        return node.name === '__dirname' ? this.folder : inner(this.constants.get(node.name));
      case 'MemberExpression':
        if (node.object.type === 'NewExpression') return inner(node.object);
        return node.object.type === 'MetaProperty' && nameOf(node) === 'dirname' ? this.folder : ANY;
      case 'NewExpression':
        return nameOf(node.callee) === 'URL' ? posix.join(this.folder, inner(node.arguments[0])) : ANY;
      case 'CallExpression':
        if (nameOf(node.callee) === 'fileURLToPath') return inner(node.arguments[0]);
        if (nameOf(node.callee) === 'dirname' && nodesOf(node).some(({ type }) => type === 'MetaProperty'))
          return this.folder;
        return /^(?:join|resolve)$/.test(nameOf(node.callee)) ? posix.join(...node.arguments.map(inner)) : ANY;
      default:
        return ANY;
    }
  }
}

function nameOf(node: Node): string {
  const name = node.type === 'MemberExpression' ? node.property : node;
  return name.type === 'Identifier' ? name.name : '';
}

/** A pattern such as `*.ts` would take the project's own code for snapshots. */
function isTooWide(path: string): boolean {
  return /^(?:\.\.?\/)*[\0/]*(?:\.(?:[cm]?[jt]sx?|json|md))?$/.test(path);
}

/** @param path of the test file, with forward slashes and from some root */
export function namedFilesIn(path: string, source: string): NamedFile[] {
  const program = parseTestFile(path, source);
  const constants = new Map<string, Node | undefined>();
  for (const node of nodesOf(program)) {
    if (node.type !== 'VariableDeclarator' || node.id.type !== 'Identifier') continue;
    constants.set(node.id.name, constants.has(node.id.name) ? undefined : (node.init ?? undefined));
  }
  const folder = posix.dirname(posix.join('/', path));
  const reader = new PathReader(folder, constants);
  return snapshotCallsIn(program, source).flatMap(({ call, method, titles }) => {
    const isNode = method === 'fileSnapshot';
    const named = FILE_SNAPSHOT_CALLS.includes(method) ? reader.textOf(call.arguments[Number(isNode)]) : ANY;
    if (isTooWide(named.replace(`${folder}/`, ''))) return [];
    // Vitest starts at the test file. Node starts where it was run, which is some folder around that.
    const bases = folder.split('/').map((_, at, names) => names.slice(0, at + 1).join('/') || '/');
    const paths = (isNode ? bases : [folder]).map((base) => posix.resolve(base, named).slice(1));
    const sources = paths.map((own) => escapeRegExp(own).replace(/\0+/g, '.+'));
    const pattern = new RegExp(`^(?:${sources.join('|')})$`);
    return { pattern, path: named.includes(ANY) ? undefined : paths[0], test: titles.join(' > ') };
  });
}
