import { orNothing } from '../../support/errors.js';
import { type Class, sourceOf } from '../../support/kinds.js';
import { readText } from '../fs.js';
import { builtIn, pathOf } from '../node.js';
import { eachVitestModule } from '../vitestModules.js';
import { CodeIndex, type Find } from './codeIndex.js';
import { type Compiled, compiled, isProjectFile, noteCompiled } from './compiled.js';
import { locationOf } from './inspector.js';
import { isPlatformClass } from './platform.js';

const PROJECT = new CodeIndex(true);
const DEPENDENCIES = new CodeIndex(false);
/** A text this short, such as an empty class's, may stand in a dependency too. */
const SHORT_TEXT = 80;

/** Whether a text stands across a line of some code. Lines count from 0. */
function standsOnLine(code: string, text: string, line: number): boolean {
  const height = text.split('\n').length - 1;
  return code
    .split('\n')
    .slice(Math.max(0, line - height), line + height + 1)
    .join('\n')
    .includes(text);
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

/** Adds the project's files that Vitest has left to Node, whose code is their text. It tells whether any was new. */
function noteLoadedByNode(): boolean {
  const files = Object.keys(builtIn('module')!.createRequire(import.meta.url).cache);
  eachVitestModule((module) => module?.externalize && files.push(module.externalize));
  const count = compiled.all.length;
  for (const file of files.filter(isProjectFile)) {
    // Vitest may have compiled the same file too, under its bare name.
    const id = `${pathOf(file)}?node`;
    if (!compiled.byId.has(id)) noteCompiled(id, orNothing(() => readText(pathOf(id))) ?? '');
  }
  return compiled.all.length > count;
}

/** Whether Vitest's list of modules has been read for this snapshot. */
let isListRead = false;

/** Says that more modules may have been loaded. None is during a snapshot, since Vitest loads them asynchronously. */
export function expectNewModules(): void {
  isListRead = false;
}

function readList(): void {
  if (!isListRead && !compiled.isWatching) eachVitestModule((module, id) => noteCompiled(id, module?.code));
  isListRead = true;
}

/** How many modules the runner has compiled so far. */
export function countCompiled(): number {
  readList();
  return compiled.all.length;
}

/** What the runner has made of a file, if it has loaded it. */
export function compiledCodeOf(file: string): string | undefined {
  readList();
  return (compiled.byId.get(file) ?? compiled.byId.get(file.replaceAll('\\', '/')))?.code;
}

/**
 * Finds a class among the runner's modules. It gives the project's module that holds it, or says that it is
 * `others`' code, that it is `unlisted` and may have been loaded in another way, or that the list leaves it `unsure`.
 */
export function searchModules(owner: Class): Compiled | 'others' | 'unlisted' | 'unsure' {
  readList();
  if (compiled.all.length === 0) return 'unsure';
  let found = candidatesFor(owner);
  if (found.length === 0 && !compiled.isWatching && noteLoadedByNode()) found = candidatesFor(owner);
  // Node may have loaded it past the runner, also for a dependency that imports the project's files.
  if (found.length === 0) return '_isMockFunction' in owner || isPlatformClass(owner) ? 'others' : 'unlisted';
  // The project's come first.
  if (!found[0].module.isProjects) return 'others';
  return found.length === 1 ? found[0].module : 'unsure';
}
