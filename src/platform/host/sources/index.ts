// Gives the texts in which a person may have written a value: the test file, the setup files, and the project's
// files that they import or mock.
import type * as Fs from 'node:fs';
import { orNothing } from '../../support/errors.js';
import { testGlobal } from '../../support/globals.js';
import { lazy } from '../../support/shared.js';
import { isDependency } from '../classes/compiled.js';
import { compiledCodeOf, countCompiled, expectNewModules } from '../classes/search.js';
import { withRealFs } from '../fs.js';
import { builtIn, pathOf, realProcess } from '../node.js';
import { testFile } from '../testFile.js';
import { fileAt, importsOf, needsCompiler, specifiersIn } from './imports.js';
import { withoutInlineSnapshots } from './inlineSnapshots.js';
import { ManualMocks } from './mocks.js';

/** One version of one file. */
export interface Source {
  readonly file: string;
  /** Without its inline snapshots. */
  readonly text: string;
}

interface Version extends Source {
  readonly stamp: string;
  readonly specifiers: readonly string[];
}

/** The files read so far. Jest runs many test files in one worker, and they share this cache. */
const versions = new Map<string, Version>();

function currentVersionOf(file: string, fs: typeof Fs): Version {
  const { mtimeMs, ctimeMs, size } = fs.statSync(file);
  const stamp = `${mtimeMs} ${ctimeMs} ${size}`;
  if (versions.get(file)?.stamp !== stamp) {
    const isData = !/\.(?:[cm]?[jt]sx?|vue|svelte|astro)$/.test(file);
    const written = fs.readFileSync(file, 'utf8');
    const text = isData ? written : withoutInlineSnapshots(written);
    versions.set(file, { file, stamp, text, specifiers: isData ? [] : specifiersIn(text) });
  }
  return versions.get(file)!;
}

/** The sources of one run of a test file. */
interface List {
  readonly path: string;
  readonly sources: readonly Source[];
  /** Those that may be imported later. Only then will the runner's compiler say what their own aliases lead to. */
  readonly uncompiled: readonly string[];
  /** How many modules the runner had compiled when that was last looked at. */
  compiledCount: number;
}

const ownDist = lazy(() => /^(.*[\\/]dist[\\/])(?:esm|cjs)[\\/][^\\/]+$/.exec(pathOf(import.meta.url))?.[1]);

/** Where this package is linked, its own entries are setup files outside node_modules. */
function isOurs(file: string): boolean {
  const dist = ownDist();
  return dist !== undefined && file.startsWith(dist);
}

function readFrom(path: string, fs: typeof Fs): List {
  const [sources, uncompiled, mocks] = [[] as Source[], [] as string[], new ManualMocks(fs)];
  const setupFiles = (testFile().findSetupFiles?.() ?? []).filter((file) => !isDependency(file));
  const paths = builtIn('path')!;
  // A Set's loop also visits what is added to it.
  const files = new Set([paths.resolve(path), ...setupFiles.flatMap((file) => fileAt(paths.resolve(file), fs) ?? [])]);
  for (const file of files) {
    const version = isOurs(file) ? undefined : orNothing(() => currentVersionOf(file, fs));
    if (version === undefined) continue;
    const { specifiers } = version;
    sources.push(version);
    if (needsCompiler(specifiers) && compiledCodeOf(file) === undefined) uncompiled.push(file);
    for (const other of [...importsOf(file, specifiers, fs), ...mocks.of(file, specifiers)]) files.add(other);
  }
  return { path, sources, uncompiled, compiledCount: countCompiled() };
}

function isOutdated(list: List): boolean {
  if (list.uncompiled.length === 0 || list.compiledCount === countCompiled()) return false;
  list.compiledCount = countCompiled();
  return list.uncompiled.some((file) => compiledCodeOf(file) !== undefined);
}

interface RunnerGlobals {
  readonly __vitest_worker__?: { readonly filepath?: string; readonly current?: { readonly file: object } };
  readonly Bun?: { readonly main: string };
  readonly expect?: { getState?(): { testPath?: string } };
}

/** With no entry loaded, the runner's globals tell. Node's runner has a process for each file. */
function testPath({ __vitest_worker__: vitest, Bun, expect }: RunnerGlobals): string | undefined {
  return (
    Bun?.main ?? testFile().findPath?.() ?? vitest?.filepath ?? expect?.getState?.().testPath ?? realProcess?.argv[1]
  );
}

const lists = new WeakMap<object, List>();
const NONE: readonly Source[] = [];

/** They are read once for each run of a test file, and again after a lazy import. A browser can read none. */
export function testSources(): readonly Source[] {
  const globals = testGlobal() as RunnerGlobals;
  // Without isolation, Vitest runs many files, and one file many times, with the same global.
  const run = globals.__vitest_worker__?.current?.file ?? globals;
  const known = lists.get(run);
  const isCurrent = known !== undefined && !isOutdated(known);
  if (isCurrent && globals.Bun === undefined) return known.sources;
  const path = realProcess && testPath(globals);
  if (path === undefined || isDependency(path)) return NONE;
  if (!isCurrent || known.path !== path) {
    expectNewModules();
    lists.set(
      run,
      withRealFs((fs) => readFrom(path, fs)),
    );
  }
  return lists.get(run)!.sources;
}
