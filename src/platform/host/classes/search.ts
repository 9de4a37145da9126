import { orNothing } from '../../support/errors.js';
import { mainGlobal, testGlobal } from '../../support/globals.js';
import { type Class, prototypeOf, sourceOf } from '../../support/kinds.js';
import { testFile } from '../testFile.js';
import { readText, withRealFs } from '../fs.js';
import { builtIn, pathOf } from '../node.js';
import { eachVitestModule } from '../vitestModules.js';
import { type Compiled, compiled, isDependency, isProjectFile, noteCompiled } from './compiled.js';
import { locationOf } from './inspector.js';
import { type Find, CodeIndex } from './codeIndex.js';

const PROJECT = new CodeIndex(true);
const DEPENDENCIES = new CodeIndex(false);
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

/** Whether a text stands across a line of some code. Lines count from 0. */
function standsOnLine(code: string, text: string, line: number): boolean {
  const height = text.split('\n').length - 1;
  return code
    .split('\n')
    .slice(Math.max(0, line - height), line + height + 1)
    .join('\n')
    .includes(text);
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
function candidatesFor(owner: Class): readonly Find[] {
  const text = sourceOf(owner);
  const own = PROJECT.holding(text);
  const found = own.length === 0 || text.length < SHORT_TEXT ? own.concat(DEPENDENCIES.holding(text)) : own;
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
 * `others`' code, that it is `unlisted` and may have been loaded in another way, or that the list leaves it `unsure`.
 */
export function searchModules(owner: Class): Compiled | 'others' | 'unlisted' | 'unsure' {
  isVitest ??= !compiled.isWatching && eachVitestModule((module, id) => noteCompiled(id, module?.code));
  if (compiled.all.length === 0) return 'unsure';
  const found = candidatesFor(owner);
  if (found.length === 0) return judgeUnlisted(owner);
  // The project's come first.
  if (!found[0].module.isProjects) return 'others';
  return found.length === 1 ? found[0].module : 'unsure';
}

/** Of a class whose text is in none of the runner's modules. */
function judgeUnlisted(owner: Class): 'others' | 'unlisted' | 'unsure' {
  // Vitest leaves dependencies to Node. Where no entry has run, the caller may be a tool that compiles code itself.
  if (isVitest && !testFile().isSetUp) return 'unsure';
  const mayDefine = (file: string): boolean => orNothing(() => readText(file).includes(owner.name)) ?? false;
  const isLeftToNode = isVitest ? !hasLeftFiles() : isFromOutside(owner) || '_isMockFunction' in owner;
  return isLeftToNode && !requiredFiles().some(mayDefine) ? 'others' : 'unlisted';
}
