// Finds a class's text in the code that the runner has compiled.
import { appended } from '../../support/lists.js';
import { cached } from '../../support/shared.js';
import { type Compiled, compiled } from './compiled.js';

export interface Find {
  readonly module: Compiled;
  /** Whether the text may be only quoted there, as in a test that writes a fixture. */
  readonly mayBeQuoted: boolean;
}

/** The search for one class's text. */
interface Search {
  /** The word after `class`, if the text starts so. */
  readonly name: string | undefined;
  found: Find[];
  /** How many modules it has been through. */
  searched: number;
}

const CLASS_WORD = /class(?=\s+([\w$]+))/g;
const CLASS_HEAD = /^class\s+([\w$]+)/;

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

function newSearch(text: string): Search {
  return { name: CLASS_HEAD.exec(text)?.[1], found: [], searched: 0 };
}

function isInUse({ module }: Find): boolean {
  return module.usedBy === compiled.testFile;
}

/** The project's modules, or the others. Reading each once for its class names spares a search of it for every class. */
export class CodeIndex {
  private readonly searches = new Map<string, Search>();
  private readonly all: Compiled[] = [];
  private readonly byClassName = new Map<string, Compiled[]>();
  /** How many of the compiled modules it has been through. */
  private count = 0;

  constructor(private readonly isProjects: boolean) {}

  /** Those of this test file's modules that hold a text. */
  holding(text: string): readonly Find[] {
    const search = cached(this.searches, text, newSearch);
    const modules = this.modulesWith(search.name);
    while (search.searched < modules.length) {
      const found = findIn(modules[search.searched++], text);
      if (found) search.found = appended(search.found, found);
    }
    return search.found.every(isInUse) ? search.found : search.found.filter(isInUse);
  }

  /** Those in which this word follows `class`, or with no word, all. The list only grows. */
  private modulesWith(className: string | undefined): readonly Compiled[] {
    this.catchUp();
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
