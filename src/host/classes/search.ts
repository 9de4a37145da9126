import { orNothing } from '../../support/errors.js';
import { mainGlobal, testGlobal } from '../../support/globals.js';
import { type Class, prototypeOf, sourceOf } from '../../support/kinds.js';
import { cached } from '../../support/shared.js';
import { testFile } from '../entry.js';
import { readText, withRealFs } from '../fs.js';
import { builtIn, pathOf } from '../node.js';
import { type Compiled, compiled, isDependency, isProjectFile, noteCompiled } from './compiled.js';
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
  /** Whether the text may be only quoted there, as in a test that writes a fixture. */
  readonly mayBeQuoted: boolean;
}

/** Among the project's modules, and among the others: for each class's text, those that hold it, and how many have been searched. */
const searches = [0, 1].map(() => new Map<string, { found: Find[]; searched: number }>());
/** A text this short, such as an empty class's, may stand in a dependency too. */
const SHORT_TEXT = 80;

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

/** The project's files that Node itself has loaded, past the runner. */
export function requiredFiles(): string[] {
  return Object.keys(builtIn('module')!.createRequire(import.meta.url).cache).filter((file) => !isDependency(file));
}

function findIn(module: Compiled, text: string): Find | undefined {
  const at = module.usedBy < 0 ? -1 : module.code.indexOf(text);
  if (at < 0) return undefined;
  const before = module.isProjects ? module.code.slice(0, at) : '';
  const line = before.slice(before.lastIndexOf('\n') + 1);
  const isOpen = (part: string, quote: string): boolean => part.split(quote).length % 2 === 0;
  return { module, mayBeQuoted: isOpen(before, '`') || isOpen(line, "'") || isOpen(line, '"') };
}

/** Whether a text stands across a line of some code. Lines count from 0. */
function standsOnLine(code: string, text: string, line: number): boolean {
  const height = text.split('\n').length - 1;
  return code
    .split('\n')
    .slice(Math.max(0, line - height), line + height + 1)
    .join('\n')
    .includes(text);
}

function modulesHolding(owner: Class, inDependencies: boolean): Find[] {
  const text = sourceOf(owner);
  const search = cached(searches[Number(inDependencies)], text, () => ({ found: [], searched: 0 }));
  while (search.searched < compiled.all.length) {
    const module = compiled.all[search.searched++];
    const found = module.isProjects === inDependencies ? undefined : findIn(module, text);
    if (found) search.found.push(found);
  }
  return search.found.filter(({ module }) => module.usedBy === compiled.testFile);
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

/** The modules that hold a class's text. Where that leaves a doubt, the line that V8 gives for the class has its say. */
function candidatesFor(owner: Class): Compiled[] {
  const text = sourceOf(owner);
  const own = modulesHolding(owner, false);
  const found = own.length === 0 || text.length < SHORT_TEXT ? [...own, ...modulesHolding(owner, true)] : own;
  const isSure = own.length === 0 || (found.length === 1 && !found[0].mayBeQuoted);
  const line = isSure ? undefined : locationOf(owner)?.lineNumber;
  return found.flatMap(({ module }) => (line === undefined || standsOnLine(module.code, text, line) ? module : []));
}

/**
 * Finds a class among the runner's modules. It gives the project's module that holds it, or says that it is
 * `foreign`, that it is `unlisted` and may have been loaded in another way, or that the list leaves it `unsure`.
 */
export function searchModules(owner: Class): Compiled | 'foreign' | 'unlisted' | 'unsure' {
  const vitest = (testGlobal() as { __vitest_worker__?: VitestModules }).__vitest_worker__;
  const leftToNode = vitest ? readVitestModules(vitest) : [];
  if (compiled.all.length === 0) return 'unsure';
  const found = candidatesFor(owner);
  if (found.some(({ isProjects }) => isProjects)) return found.length === 1 ? found[0] : 'unsure';
  if (found.length > 0) return 'foreign';
  // Vitest leaves dependencies to Node. Where no entry has run, the caller may be a tool that compiles code itself.
  if (vitest && !testFile().hasEntry) return 'unsure';
  const isFile = (url: string): boolean => withRealFs((fs) => fs.existsSync(pathOf(url)));
  const mayDefine = (file: string): boolean => orNothing(() => readText(file).includes(owner.name)) ?? false;
  const isLeftToNode = vitest ? !leftToNode.some(isFile) : isFromOutside(owner) || '_isMockFunction' in owner;
  return isLeftToNode && !requiredFiles().some(mayDefine) ? 'foreign' : 'unlisted';
}
