// What tests stub or move is noted here when the package first loads in a worker, before any test has run.
import { orNothing } from '../support/errors.js';
import { mainGlobal } from '../support/globals.js';
import { shared } from '../support/shared.js';
import { builtIn, realProcess } from './node.js';

/** Those that this package, and Node's module loader, reach files with. */
const FS_FUNCTIONS = [
  'closeSync',
  'existsSync',
  'fstatSync',
  'lstatSync',
  'openSync',
  'readFileSync',
  'readlinkSync',
  'readSync',
  'realpathSync',
  'statSync',
  'writeSync',
] as const;

interface Worker {
  readonly fs: ReadonlyMap<string, unknown>;
  readonly folders: { readonly root?: string; readonly tmp?: string; readonly home?: string };
  readonly hostname: string | undefined;
  /** The real time in milliseconds, under any fake clock. */
  readonly now: () => number;
  readonly startedAt: number;
  readonly setTimeout: (done: () => void, ms: number) => unknown;
  /** For a browser, which has no other way to say something. */
  readonly warn: (message: string) => void;
}

function note(): Worker {
  const [fs, os] = [builtIn('fs'), builtIn('os')];
  const clock = builtIn('perf_hooks')?.performance ?? performance;
  const [startedAt, elapsed] = [clock.timeOrigin, clock.now.bind(clock)];
  return {
    fs: new Map(FS_FUNCTIONS.map((name) => [name, fs?.[name]])),
    folders: {
      root: orNothing(() => realProcess?.cwd()),
      tmp: orNothing(() => os?.tmpdir()),
      home: orNothing(() => os?.homedir()),
    },
    hostname: orNothing(() => os?.hostname()),
    now: () => startedAt + elapsed(),
    startedAt,
    setTimeout: builtIn('timers')?.setTimeout ?? setTimeout.bind(globalThis),
    warn: console.warn.bind(console),
  };
}

export const worker: Worker = shared('worker', note, mainGlobal() ?? globalThis);
