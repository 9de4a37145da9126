// Asks the user's own git, with no shell. Only plumbing is used, which neither writes the index nor starts a diff program.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { quote } from '../../platform/support/describe.js';
import { CommandError } from '../command.js';

interface Answer {
  readonly isOk: boolean;
  readonly output: Buffer;
  readonly complaint: string;
}

async function ask(args: readonly string[], cwd: string, input = ''): Promise<Answer> {
  const child = spawn('git', args, { cwd, env: { ...process.env, GIT_OPTIONAL_LOCKS: '0' } });
  const [output, errors]: Buffer[][] = [[], []];
  child.stdout.on('data', (chunk: Buffer) => output.push(chunk));
  child.stderr.on('data', (chunk: Buffer) => errors.push(chunk));
  // If git ends early, its exit code says why.
  child.stdin.on('error', () => {}).end(input);
  try {
    await once(child, 'close');
  } catch {
    throw new CommandError('git is not installed, or not on the PATH. Install it, or name two files to compare.');
  }
  const complaint = Buffer.concat(errors).toString().trim();
  return { isOk: child.exitCode === 0, output: Buffer.concat(output), complaint };
}

const fieldsOf = (output: Buffer): string[] => output.toString().split('\0').slice(0, -1);

/** A file that differs. A side that is `undefined` has none, and `true` is the file on the disk. */
export interface Differing {
  readonly path: string;
  readonly old: string | undefined;
  readonly now: string | true | undefined;
}

/** Links and submodules are left out. */
const isFile = (mode: string): boolean => mode.startsWith('100');

export class Repository {
  private constructor(readonly root: string) {}

  static async open(): Promise<Repository> {
    const { isOk, output, complaint } = await ask(['rev-parse', '--show-toplevel'], process.cwd());
    if (isOk) return new Repository(output.toString().replace(/\r?\n$/, ''));
    throw new CommandError(
      `found no git repository here. Run this inside one, or name two files to compare. Git says: ${complaint}`,
    );
  }

  /** Paths that the user has typed start in the working folder, so git is asked from there. */
  private async need(args: readonly string[], input?: string): Promise<Buffer> {
    const { isOk, output, complaint } = await ask(args, process.cwd(), input);
    if (!isOk) throw new CommandError(`git ${args[0]} failed: ${complaint}`);
    return output;
  }

  private async missing(what: string): Promise<CommandError> {
    const isShallow = (await this.need(['rev-parse', '--is-shallow-repository'])).toString().startsWith('true');
    const advice = isShallow
      ? 'This clone is shallow. Run git fetch --unshallow, or in GitHub Actions check out with fetch-depth: 0.'
      : 'Check the name, or fetch it. To choose files, put them after --.';
    return new CommandError(`git knows no ${what}. ${advice}`);
  }

  async resolve(revision: string): Promise<string> {
    const { isOk, output } = await ask(['rev-parse', '--verify', '--quiet', `${revision}^{tree}`], this.root);
    if (isOk) return output.toString().trim();
    // Before the first commit, every snapshot is new.
    if (revision === 'HEAD') return (await this.need(['hash-object', '-t', 'tree', '--stdin'])).toString().trim();
    throw await this.missing(`revision ${quote(revision)}`);
  }

  async mergeBase(a: string, b: string): Promise<string> {
    const { isOk, output } = await ask(['merge-base', '--', a, b], this.root);
    if (isOk) return output.toString().trim();
    for (const revision of [a, b]) await this.resolve(revision);
    throw await this.missing(`commit that ${quote(a)} and ${quote(b)} have in common`);
  }

  /** @param head `undefined` is the working tree, with staged and untracked files */
  async differing(base: string, head: string | undefined, paths: readonly string[]): Promise<Differing[]> {
    const [options, where] = [
      ['--raw', '-z', '--no-renames', '--ignore-submodules'],
      ['--', ...(paths.length > 0 ? paths : [':/'])],
    ];
    const [raw, untracked] = await Promise.all([
      this.need(
        head ? ['diff-tree', '-r', ...options, base, head, ...where] : ['diff-index', ...options, base, ...where],
      ),
      head ? Buffer.alloc(0) : this.need(['ls-files', '-z', '--others', '--exclude-standard', '--full-name', ...where]),
    ]);
    const [files, fields] = [new Map<string, Differing>(), fieldsOf(raw)];
    for (let at = 0; at < fields.length; at += 2) {
      const [[oldMode, mode, old, now], path] = [fields[at].slice(1).split(' '), fields[at + 1]];
      files.set(path, { path, old: isFile(oldMode) ? old : undefined, now: !head || (isFile(mode) ? now : undefined) });
    }
    for (const path of fieldsOf(untracked)) if (!files.has(path)) files.set(path, { path, old: undefined, now: true });
    return [...files.values()].filter(({ path }) => !/(?:^|\/)node_modules\//.test(path));
  }

  /** The files of code that have one of these words. */
  async mentioning(words: readonly string[], head: string | undefined): Promise<string[]> {
    const args = [
      'grep',
      '-l',
      '-z',
      '-I',
      '-F',
      '--no-color',
      ...words.flatMap((word) => ['-e', word]),
      head ?? '--untracked',
    ];
    const { output } = await ask([...args, '--', '*.[jt]s', '*.[cm][jt]s', '*.[jt]sx', ':!*node_modules/*'], this.root);
    return fieldsOf(output).map((name) => (head ? name.slice(head.length + 1) : name));
  }

  /** The bytes of many objects, from one process. One that the clone lacks is `undefined`. */
  async read(names: readonly string[]): Promise<Map<string, Buffer | undefined>> {
    const objects = new Map<string, Buffer | undefined>();
    const output =
      names.length === 0 ? Buffer.alloc(0) : await this.need(['cat-file', '--batch'], `${names.join('\n')}\n`);
    let at = 0;
    for (const name of names) {
      const start = output.indexOf('\n', at) + 1;
      const size = / blob (\d+)\n$/.exec(output.toString('latin1', at, start))?.[1];
      objects.set(name, size === undefined ? undefined : output.subarray(start, start + Number(size)));
      at = size === undefined ? start : start + Number(size) + 1;
    }
    return objects;
  }
}
