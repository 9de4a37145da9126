import { locateByName } from '../../../platform/host/classes/byName.js';
import { hasInspector } from '../../../platform/host/classes/inspector.js';
import { locate, type Location, type Point } from '../../../platform/host/classes/locate.js';
import { findOriginal } from '../../../platform/host/classes/original.js';
import { warnOnce } from '../../../platform/host/fs.js';
import { messageOf } from '../../../platform/support/errors.js';
import { type Class, isNative, sourceOf } from '../../../platform/support/kinds.js';
import { cached, lazy } from '../../../platform/support/shared.js';
import { glanceAt, type Glanced } from './glance.js';
import { type ClassDeclaration, parseClasses } from './parse.js';

/** What a class's source file says of it. */
export interface ClassSource {
  /** Whether it is written in the project, rather than in a dependency or the platform. `undefined` if that cannot be told. */
  readonly isOwn: boolean | undefined;
  /** False where the file has no word that could restrict a member. */
  readonly mayRestrict: boolean;
  /** What can be told without the parser, if anything can. */
  glance?(): Glanced | undefined;
  declaration(): ClassDeclaration | undefined;
  /** Says that the source cannot tell which members are private. */
  warn?(problem: string): void;
}

/** What is known of one version of a file. Each part is worked out when it is first needed. */
interface SourceFile {
  readonly text: string;
  readonly mayRestrict: boolean;
  readonly glanced: () => ReadonlyMap<string, Glanced> | undefined;
  readonly classes: () => ClassDeclaration[];
}

const NOT_OWN: ClassSource = { isOwn: false, mayRestrict: false, declaration: () => undefined };
const sources = new WeakMap<Class, ClassSource>();
/** Checked against the text on each use, so that a file edited in watch mode is parsed again. */
const files = new Map<string, SourceFile>();

function warn(topic: string, problem: string): void {
  warnOnce(
    topic,
    `${problem}, so members declared private or protected there count as public. ` +
      'Hide them with omit() or @hidden, and add members({ typescript: false }) to silence this.',
  );
}

/** For a class whose source is out of reach. It warns only when a member is asked about. */
function unknown(isOwn: boolean | undefined, topic: string, problem: string): ClassSource {
  return { isOwn, mayRestrict: true, declaration: () => void warn(topic, problem) };
}

const JAVASCRIPT = ['.js', '.cjs', '.mjs', '.jsx', '.cjsx', '.mjsx'];
const TYPESCRIPT = ['.ts', '.cts', '.mts', '.tsx', '.ctsx', '.mtsx'];

function isIn(language: readonly string[], file: string): boolean {
  return language.includes(file.slice(file.lastIndexOf('.')));
}

function newSourceFile(file: string, text: string): SourceFile {
  const isJavaScript = isIn(JAVASCRIPT, file);
  const sign = isJavaScript ? '@' : '';
  return {
    text,
    mayRestrict: text.includes(`${sign}private`) || text.includes(`${sign}protected`) || text.includes('@internal'),
    glanced: lazy(() => (isJavaScript || isIn(TYPESCRIPT, file) ? glanceAt(text) : undefined)),
    classes: lazy(() => parseClasses(file, text)),
  };
}

function sourceFile(file: string, text: string): SourceFile {
  if (files.get(file)?.text !== text) files.set(file, newSourceFile(file, text));
  return files.get(file)!;
}

function isBefore(a: Point, b: Point): boolean {
  return a.line < b.line || (a.line === b.line && a.column <= b.column);
}

/** The name settles it where it can. Twins, and classes that a compiler renamed, go by position. */
function choose(owner: Class, classes: ClassDeclaration[], location: Location): ClassDeclaration | undefined {
  const namesakes = classes.filter(({ name }) => name === owner.name);
  if (namesakes.length === 1) return namesakes[0];
  const point = location.point();
  const candidates = namesakes.length > 0 ? namesakes : classes;
  const around = candidates.findLast(({ start, end }) => isBefore(start, point) && !isBefore(end, point));
  if (!sourceOf(owner).startsWith('class'))
    return around?.name === undefined || namesakes.length > 0 ? around : undefined;
  // Code that a compiler adds may map to just before the class, such as to its `export`.
  const chosen = around ?? candidates.find(({ start }) => isBefore(point, start));
  if (chosen === undefined) throw new Error(`it has no class ${owner.name}`);
  return chosen;
}

/** For a class whose file could be read. */
class WrittenClass implements ClassSource {
  readonly isOwn = true;
  readonly mayRestrict: boolean;
  private chosen: { declaration: ClassDeclaration | undefined } | undefined = undefined;

  constructor(
    private readonly owner: Class,
    readonly location: Location,
    private readonly source: SourceFile,
  ) {
    this.mayRestrict = source.mayRestrict;
  }

  glance(): Glanced | undefined {
    return this.source.glanced()?.get(this.owner.name);
  }

  declaration(): ClassDeclaration | undefined {
    return (this.chosen ??= { declaration: this.parse() }).declaration;
  }

  warn(problem: string): void {
    warn(this.location.file, `${problem} in ${this.location.file}`);
  }

  private parse(): ClassDeclaration | undefined {
    const { file } = this.location;
    try {
      return choose(this.owner, this.source.classes(), this.location);
    } catch (error) {
      return void (this.mayRestrict && warn(file, `cannot parse ${file} (${messageOf(error)})`));
    }
  }
}

function load(owner: Class): ClassSource {
  if (isNative(owner)) return NOT_OWN;
  const location = hasInspector() ? (locate(owner) ?? null) : locateByName(owner);
  if (location === null) return NOT_OWN;
  if (location === undefined)
    return unknown(undefined, '', `cannot find the source file of the class ${owner.name} without Node's inspector`);
  const { file } = location;
  // Such as `[eval]`: plain JavaScript that is in no file.
  if (!file.includes('/') && !file.includes('\\')) return { ...NOT_OWN, isOwn: true };
  try {
    return new WrittenClass(owner, location, sourceFile(file, location.text()));
  } catch (error) {
    // A runner that bundles has many such scripts, and one warning is enough.
    return unknown(true, isIn(JAVASCRIPT, file) ? '' : file, `cannot read ${file} (${messageOf(error)})`);
  }
}

export function classSource(owner: Class): ClassSource {
  return cached(sources, owner, load);
}

const originals = new WeakMap<Class, ClassSource>();

/** For a class in compiled output, the source that it was compiled from, or else its declaration. */
export function originalSource(owner: Class): ClassSource {
  return cached(originals, owner, () => {
    const built = classSource(owner);
    if (!(built instanceof WrittenClass) || !isIn(JAVASCRIPT, built.location.file)) return built;
    const original = findOriginal(built.location, owner.name);
    return original ? new WrittenClass(owner, original, sourceFile(original.file, original.text())) : built;
  });
}
