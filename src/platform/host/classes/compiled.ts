import type * as Vm from 'node:vm';
import { mainGlobal } from '../../support/globals.js';
import type { Class } from '../../support/kinds.js';
import { shared } from '../../support/shared.js';
import { builtIn } from '../node.js';

// The code that the runner has compiled. A class's text stands in the code of its file, so a search of
// this list finds the file without the debugger.

/** One version of one module. */
export interface Compiled {
  readonly file: string;
  /** Jest reads a module anew for each test file. Only the latest copy is kept, which is the one that V8 holds too. */
  code: string;
  readonly isProjects: boolean;
  /** The number of the last test file that loaded it, or -1 once it has other code. */
  usedBy: number;
}

interface Log {
  /** It only grows, so a search can go on from where it stopped. */
  readonly all: Compiled[];
  readonly byId: Map<string, Compiled>;
  testFile: number;
  /** Whether it is filled as the runner compiles, and so needs no list of modules. */
  isWatching: boolean;
  /** Is told of each file that Jest compiles. */
  onCompile?: (file: string) => void;
}

export const compiled: Log = shared<Log>(
  'compiled',
  () => ({ all: [], byId: new Map(), testFile: 0, isWatching: false }),
  mainGlobal(),
);

export function isDependency(file: string): boolean {
  return file.replaceAll('\\', '/').includes('/node_modules/');
}

export function isProjectFile(url: string): boolean {
  return /^(?:[\\/]|file:|[a-z]:[\\/])/i.test(url) && !isDependency(url);
}

export function noteCompiled(id: unknown, code: unknown): void {
  if (typeof id !== 'string' || typeof code !== 'string') return;
  const known = compiled.byId.get(id);
  if (known?.code === code) {
    known.code = code;
    known.usedBy = compiled.testFile;
    return;
  }
  if (known) known.usedBy = -1;
  const file = id.startsWith('mock:') ? id.slice('mock:'.length) : id;
  const added = { file, code, isProjects: isProjectFile(file), usedBy: compiled.testFile };
  compiled.all.push(added);
  compiled.byId.set(id, added);
}

/**
 * Jest shows nobody its compiled code, so this listens where Jest hands that code to Node: `vm.Script`
 * in Jest 29, `vm.compileFunction` in Jest 30, and `vm.SourceTextModule` for ES modules.
 */
export function watchCompiler(): void {
  if (compiled.isWatching) return;
  compiled.isWatching = true;
  const vm = builtIn('vm')!;
  const compile = <T>(code: unknown, options: unknown, run: () => T): T => {
    const { filename, identifier } = (options ?? {}) as Vm.ScriptOptions & Vm.SourceTextModuleOptions;
    noteCompiled(filename ?? identifier, code);
    compiled.onCompile?.(filename ?? identifier ?? '');
    try {
      return run();
    } catch (error) {
      // The user's syntax error must not look like this package's.
      const lines = (error as Error).stack?.split('\n');
      Reflect.set(error as Error, 'stack', lines?.filter((line) => !line.includes(import.meta.url)).join('\n'));
      throw error;
    }
  };
  const handler: ProxyHandler<Class> = {
    apply: (target, self, args: unknown[]) =>
      compile(args[0], args[2], (): unknown => Reflect.apply(target, self, args)),
    construct: (target, args: unknown[], newTarget) =>
      compile(args[0], args[1], () => Reflect.construct(target, args, newTarget) as object),
  };
  for (const name of ['Script', 'compileFunction', 'SourceTextModule'] as const) {
    if (typeof vm[name] === 'function') Reflect.set(vm, name, new Proxy(vm[name], handler));
  }
}
