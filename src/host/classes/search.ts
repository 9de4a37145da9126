import { orNothing } from '../../support/errors.js';
import { mainGlobal, testGlobal } from '../../support/globals.js';
import { type Class, prototypeOf, sourceOf } from '../../support/kinds.js';
import { testFile } from '../entry.js';
import { readText, withRealFs } from '../fs.js';
import { builtIn, pathOf } from '../node.js';
import { eachVitestModule } from '../vitestModules.js';
import { type Compiled, compiled, isDependency, isProjectFile, noteCompiled } from './compiled.js';
import { locationOf } from './inspector.js';

interface Find {
  readonly module: Compiled;
  /** Whether the text may be only quoted there, as in a test that writes a fixture. */
  readonly mayBeQuoted: boolean;
}

/** The search for one class's text. */
interface Search {
  /** The word after `class`, if the text starts so. */
  readonly name: string | undefined;
  readonly found: Find[];
  /** How many modules it has been through. */
  searched: number;
}

const CLASS_WORD = /class(?=\s+([\w$]+))/g;

/** The project's modules, or the others. Reading each once for its class names spares a search of it for every class. */
class Shelf {
  readonly searches = new Map<string, Search>();
  private readonly all: Compiled[] = [];
  private readonly byClassName = new Map<string, Compiled[]>();
  /** How many of the compiled modules it has been through. */
  private count = 0;

  constructor(private readonly isProjects: boolean) {}

  /** Those in which this word follows `class`, or with no word, all. The list only grows. */
  modulesWith(className: string | undefined): readonly Compiled[] {
    if (this.count < compiled.all.length) this.catchUp();
    return className === undefined ? this.all : (this.byClassName.get(className) ?? []);
  }

  private catchUp(): void {
    while (this.count < compiled.all.length) {
      const module = compiled.all[this.count++];
      if (module.isProjects !== this.isProjects) continue;
      this.all.push(module);
      for (let match = CLASS_WORD.exec(module.code); match !== null; match = CLASS_WORD.exec(module.code)) {
        const modules = this.byClassName.get(match[1]);
        if (modules === undefined) this.byClassName.set(match[1], [module]);
        else if (modules.at(-1) !== module) modules.push(module);
      }
    }
  }
}

const PROJECT = new Shelf(true);
const DEPENDENCIES = new Shelf(false);
const CLASS_HEAD = /^class\s+([\w$]+)/;
/** A text this short, such as an empty class's, may stand in a dependency too. */
const SHORT_TEXT = 80;

/** Whether Vitest has left any file of the project for Node to load. */
function hasLeftFiles(): boolean {
  let isFound = false;
  eachVitestModule((module, id) => {
    const url = module?.externalize ?? id;
    if (module?.code !== undefined || id.startsWith('mock:') || !isProjectFile(url)) return;
    isFound ||= withRealFs((fs) => fs.existsSync(pathOf(url)));
  });
  return isFound;
}

/** The project's files that Node itself has loaded, past the runner. */
export function requiredFiles(): string[] {
  return Object.keys(builtIn('module')!.createRequire(import.meta.url).cache).filter((file) => !isDependency(file));
}

/** Whether a quote stands an odd number of times in a part of some code. */
function isOpen(code: string, quote: string, from: number, to: number): boolean {
  let isOdd = false;
  for (let at = code.indexOf(quote, from); at >= 0 && at < to; at = code.indexOf(quote, at + 1)) isOdd = !isOdd;
  return isOdd;
}

function mayBeQuoted(code: string, at: number): boolean {
  const line = code.lastIndexOf('\n', at) + 1;
  return isOpen(code, '`', 0, at) || isOpen(code, "'", line, at) || isOpen(code, '"', line, at);
}

function findIn(module: Compiled, text: string): Find | undefined {
  const at = module.usedBy < 0 ? -1 : module.code.indexOf(text);
  if (at < 0) return undefined;
  return { module, mayBeQuoted: module.isProjects && mayBeQuoted(module.code, at) };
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

function isInUse({ module }: Find): boolean {
  return module.usedBy === compiled.testFile;
}

function modulesHolding(text: string, shelf: Shelf): Find[] {
  let search = shelf.searches.get(text);
  if (search === undefined)
    shelf.searches.set(text, (search = { name: CLASS_HEAD.exec(text)?.[1], found: [], searched: 0 }));
  const modules = shelf.modulesWith(search.name);
  while (search.searched < modules.length) {
    const found = findIn(modules[search.searched++], text);
    if (found) search.found.push(found);
  }
  return search.found.filter(isInUse);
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
function candidatesFor(owner: Class): Find[] {
  const text = sourceOf(owner);
  const own = modulesHolding(text, PROJECT);
  const found = own.length === 0 || text.length < SHORT_TEXT ? own.concat(modulesHolding(text, DEPENDENCIES)) : own;
  const isSure = own.length === 0 || (found.length === 1 && !found[0].mayBeQuoted);
  const line = isSure ? undefined : locationOf(owner)?.lineNumber;
  return line === undefined ? found : found.filter(({ module }) => standsOnLine(module.code, text, line));
}

/** `undefined` until Vitest's list of modules has been read for this snapshot. */
let isVitest: boolean | undefined;

/** Says that more modules may have been loaded. None is during a snapshot, since Vitest loads them asynchronously. */
export function expectNewModules(): void {
  isVitest = undefined;
}

/**
 * Finds a class among the runner's modules. It gives the project's module that holds it, or says that it is
 * `foreign`, that it is `unlisted` and may have been loaded in another way, or that the list leaves it `unsure`.
 */
export function searchModules(owner: Class): Compiled | 'foreign' | 'unlisted' | 'unsure' {
  isVitest ??= !compiled.isWatching && eachVitestModule((module, id) => noteCompiled(id, module?.code));
  if (compiled.all.length === 0) return 'unsure';
  const found = candidatesFor(owner);
  if (found.length === 0) return judgeUnlisted(owner);
  // The project's come first.
  if (!found[0].module.isProjects) return 'foreign';
  return found.length === 1 ? found[0].module : 'unsure';
}

/** Of a class whose text is in none of the runner's modules. */
function judgeUnlisted(owner: Class): 'foreign' | 'unlisted' | 'unsure' {
  // Vitest leaves dependencies to Node. Where no entry has run, the caller may be a tool that compiles code itself.
  if (isVitest && !testFile().hasEntry) return 'unsure';
  const mayDefine = (file: string): boolean => orNothing(() => readText(file).includes(owner.name)) ?? false;
  const isLeftToNode = isVitest ? !hasLeftFiles() : isFromOutside(owner) || '_isMockFunction' in owner;
  return isLeftToNode && !requiredFiles().some(mayDefine) ? 'foreign' : 'unlisted';
}
