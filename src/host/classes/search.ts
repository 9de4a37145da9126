import { orNothing } from '../../support/errors.js';
import { mainGlobal, testGlobal } from '../../support/globals.js';
import { type Class, prototypeOf, sourceOf } from '../../support/kinds.js';
import { cached } from '../../support/shared.js';
import { testFile } from '../entry.js';
import { readText, withRealFs } from '../fs.js';
import { builtIn, pathOf } from '../node.js';
import { type Compiled, compiled, isDependency, noteCompiled } from './compiled.js';
import { locationOf } from './inspector.js';

/** The modules of a Vitest worker: `evaluatedModules` from version 4 on, and `moduleCache` before. */
interface VitestModules {
  readonly evaluatedModules?: {
    readonly idToModuleMap: ReadonlyMap<string, { meta?: { code?: string; externalize?: string } }>;
  };
  readonly moduleCache?: ReadonlyMap<string, { code?: string; externalize?: string }>;
}

interface Find {
  readonly module: Compiled;
  /** Where the text may be only quoted, as in a test that writes a fixture: its first and last line, from 0. */
  readonly lines?: readonly [number, number];
}

/** For each class's text, the modules that hold it, and how many have been searched. */
const searches = new Map<string, { found: Find[]; searched: number }>();

/** Notes Vitest's modules, and returns those of the project that it may have left for Node to load. */
function readVitestModules({ evaluatedModules, moduleCache }: VitestModules): string[] {
  const others: string[] = [];
  const read = (module: { code?: string; externalize?: string } | undefined, id: string): void => {
    if (module?.code !== undefined) noteCompiled(id, module.code);
    else if (!id.startsWith('mock:') && isProjectFile(module?.externalize ?? id))
      others.push(module?.externalize ?? id);
  };
  if (evaluatedModules) evaluatedModules.idToModuleMap.forEach(({ meta }, id) => read(meta, id));
  else moduleCache?.forEach(read);
  return others;
}

function isProjectFile(url: string): boolean {
  return /^(?:file:|\/|[a-z]:[\\/])/i.test(url) && !isDependency(url);
}

/** The project's files that Node itself has loaded, past the runner. */
export function requiredFiles(): string[] {
  return Object.keys(builtIn('module')!.createRequire(import.meta.url).cache).filter((file) => !isDependency(file));
}

function findIn(module: Compiled, text: string): Find | undefined {
  const at = module.usedBy < 0 ? -1 : module.code.indexOf(text);
  if (at < 0) return undefined;
  const before = isDependency(module.file) ? '' : module.code.slice(0, at);
  const line = before.slice(before.lastIndexOf('\n') + 1);
  const isOpen = (part: string, quote: string): boolean => part.split(quote).length % 2 === 0;
  const mayBeQuoted = isOpen(before, '`') || isOpen(line, "'") || isOpen(line, '"');
  if (!mayBeQuoted || module.code.includes(text, at + 1)) return { module };
  const first = before.split('\n').length - 1;
  return { module, lines: [first, first + text.split('\n').length - 1] };
}

function modulesHolding(owner: Class): Compiled[] {
  const text = sourceOf(owner);
  const search = cached(searches, text, () => ({ found: [], searched: 0 }));
  while (search.searched < compiled.all.length) {
    const found = findIn(compiled.all[search.searched++], text);
    if (found) search.found.push(found);
  }
  const isThere = ([first, last]: readonly number[], line = locationOf(owner)?.lineNumber ?? -1): boolean =>
    line >= first && line <= last;
  return search.found.flatMap(({ module, lines }) =>
    module.usedBy === compiled.testFile && (!lines || isThere(lines)) ? module : [],
  );
}

/** Whether a class was made outside the test's sandbox, as Node's own and jsdom's are. */
function isFromOutside(owner: Class): boolean {
  const members = Object.values(Object.getOwnPropertyDescriptors((owner.prototype ?? {}) as object));
  const functions = [owner, ...members.map((member): unknown => member.value ?? Reflect.get(member, 'get'))];
  const outside = mainGlobal()!.Function.prototype;
  return (
    testGlobal() !== mainGlobal() && functions.some((fn) => typeof fn === 'function' && prototypeOf(fn) === outside)
  );
}

/**
 * Finds a class among the runner's modules. It returns the project's module that holds it, `null` if it
 * is none of the project's, and `undefined` where the runner's list leaves a doubt.
 */
export function searchModules(owner: Class): Compiled | null | undefined {
  const vitest = (testGlobal() as { __vitest_worker__?: VitestModules }).__vitest_worker__;
  const leftToNode = vitest ? readVitestModules(vitest) : [];
  if (compiled.all.length === 0) return undefined;
  const found = modulesHolding(owner);
  const own = found.filter(({ file }) => isProjectFile(file));
  if (own.length > 0) return found.length === 1 ? own[0] : undefined;
  if (found.length > 0) return null;
  // Vitest leaves dependencies to Node. Where no entry has run, the caller may be a tool that compiles code itself.
  const isFile = (url: string): boolean => withRealFs((fs) => fs.existsSync(pathOf(url)));
  const isLeftToNode = vitest ? testFile().hasEntry && !leftToNode.some(isFile) : isFromOutside(owner);
  const mayDefine = (file: string): boolean => orNothing(() => readText(file).includes(owner.name)) ?? false;
  return isLeftToNode && !requiredFiles().some(mayDefine) ? null : undefined;
}
