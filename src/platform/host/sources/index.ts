// Gives the texts in which a person may have written a value: the test file, and the project's files that it imports.
import type * as Fs from 'node:fs';
import { orNothing } from '../../support/errors.js';
import { testGlobal } from '../../support/globals.js';
import { isDependency } from '../classes/compiled.js';
import { expectNewModules } from '../classes/search.js';
import { withRealFs } from '../fs.js';
import { builtIn, realProcess } from '../node.js';
import { testFile } from '../testFile.js';
import { importsOf, specifiersIn } from './imports.js';
import { withoutInlineSnapshots } from './inlineSnapshots.js';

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

/** They last for the worker, since Jest runs many test files in one. */
const versions = new Map<string, Version>();

function currentVersionOf(file: string, fs: typeof Fs): Version {
  const { mtimeMs, ctimeMs, size } = fs.statSync(file);
  const stamp = `${mtimeMs} ${ctimeMs} ${size}`;
  if (versions.get(file)?.stamp !== stamp) {
    const isData = /\.(?:json5?|ya?ml)$/.test(file);
    const written = fs.readFileSync(file, 'utf8');
    const text = isData ? written : withoutInlineSnapshots(written);
    versions.set(file, { file, stamp, text, specifiers: isData ? [] : specifiersIn(text) });
  }
  return versions.get(file)!;
}

function readFrom(first: string, fs: typeof Fs): Source[] {
  const sources: Source[] = [];
  // A Set's loop also visits what is added to it.
  const files = new Set([first]);
  for (const file of files) {
    const version = orNothing(() => currentVersionOf(file, fs));
    if (version === undefined) continue;
    sources.push(version);
    for (const imported of importsOf(file, version.specifiers, fs)) files.add(imported);
  }
  return sources;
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

const lists = new WeakMap<object, { path: string; sources: readonly Source[] }>();
const NONE: readonly Source[] = [];

/** They are read once for each run of a test file, the nearest first. A browser can read none. */
export function testSources(): readonly Source[] {
  const globals = testGlobal() as RunnerGlobals;
  // Without isolation, Vitest runs many files, and one file many times, with the same global.
  const run = globals.__vitest_worker__?.current?.file ?? globals;
  const known = lists.get(run);
  if (known && globals.Bun === undefined) return known.sources;
  const path = realProcess && testPath(globals);
  if (path === undefined || isDependency(path)) return NONE;
  if (known?.path !== path) {
    expectNewModules();
    lists.set(run, { path, sources: withRealFs((fs) => readFrom(builtIn('path')!.resolve(path), fs)) });
  }
  return lists.get(run)!.sources;
}
