import { hasInspector } from '../../host/inspector.js';
import { locate, type Location, type Point } from '../../host/locate.js';
import { builtIn } from '../../host/node.js';
import { messageOf } from '../../support/errors.js';
import { type Class, isNative, sourceOf } from '../../support/kinds.js';
import { cached, lazy, shared } from '../../support/shared.js';
import { type ClassDeclaration, parseClasses } from './parse.js';

/** What a class's source file says of it. */
export interface ClassSource {
  /** False where a glance at the text shows that parsing would find no restricted member. */
  readonly mayRestrict: boolean;
  declaration(): ClassDeclaration | undefined;
}

const NO_SOURCE: ClassSource = { mayRestrict: false, declaration: () => undefined };
const sources = new WeakMap<Class, ClassSource>();
/** Checked against the text on each use, so that a file edited in watch mode is parsed again. */
const parsedFiles = new Map<string, { text: string; classes: ClassDeclaration[] }>();

function warnOnce(topic: string, problem: string): void {
  const warned = shared('warned', () => new Set<string>());
  if (warned.has(topic)) return;
  warned.add(topic);
  console.warn(
    `snapsieve: ${problem}, so members declared private or protected there count as public. ` +
      'Hide them with omit() or @hidden, and add members({ typescript: false }) to silence this.',
  );
}

function classesIn(file: string, text: string): ClassDeclaration[] {
  if (parsedFiles.get(file)?.text !== text) parsedFiles.set(file, { text, classes: parseClasses(file, text) });
  return parsedFiles.get(file)!.classes;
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

function load(owner: Class): ClassSource {
  if (isNative(owner)) return NO_SOURCE;
  if (!hasInspector()) {
    warnOnce('', `cannot find the source file of the class ${owner.name} without Node's inspector`);
    return NO_SOURCE;
  }
  const location = locate(owner);
  if (location === undefined || !/\.[cm]?[jt]sx?$/.test(location.file)) return NO_SOURCE;
  const { file } = location;
  const isTypeScript = /tsx?$/.test(file);
  const attempt = <T>(verb: string, action: () => T): T | undefined => {
    try {
      return action();
    } catch (error) {
      if (isTypeScript) warnOnce(file, `cannot ${verb} ${file} (${messageOf(error)})`);
      return undefined;
    }
  };
  const text = attempt('read', () => builtIn('fs')!.readFileSync(file, 'utf8'))?.replace(/^\uFEFF/, '');
  if (text === undefined) return NO_SOURCE;
  return {
    mayRestrict: (isTypeScript ? /private|protected|@internal/ : /@(?:private|protected|internal)/).test(text),
    declaration: lazy(() => attempt('parse', () => choose(owner, classesIn(file, text), location))),
  };
}

export function classSource(owner: Class): ClassSource {
  return cached(sources, owner, () => load(owner));
}
