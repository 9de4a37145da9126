// In Jest, and in Vitest's vm pools, each test file has a global of its own. The engine is loaded once for
// them all, outside, so it has to be told which is the current one.

type Global = typeof globalThis;

const MAIN = Symbol.for('snapsieve.main');
const SANDBOX = Symbol.for('snapsieve.sandbox');

interface Links {
  [MAIN]?: Global;
  [SANDBOX]?: WeakRef<Global>;
}

function link(holder: object, key: symbol, value: unknown): void {
  Object.defineProperty(holder, key, { value, configurable: true });
}

function findMain(): Global | undefined {
  try {
    return globalThis.process.getBuiltinModule('node:vm').runInThisContext('globalThis') as Global;
  } catch {
    // A browser has no `process`, and Cloudflare's runtime has a `vm` that only throws.
    return undefined;
  }
}

let main: Global | null | undefined;

/** The global of Node's main context, outside any runner's sandbox. `undefined` in a browser. */
export function mainGlobal(): Global | undefined {
  if (main === undefined) {
    // An earlier copy's answer comes first, since a test may have stubbed `process` by now.
    main = (globalThis as Links)[MAIN] ?? findMain() ?? null;
    if (main) link(main, MAIN, main);
  }
  return main ?? undefined;
}

const here = globalThis;

export function isInSandbox(): boolean {
  return (mainGlobal() ?? here) !== here;
}

/** The global that the tests see. */
export function testGlobal(): Global {
  return (mainGlobal() === here && (here as Links)[SANDBOX]?.deref()) || here;
}

/** Makes a sandbox's global the one that copies outside take for the tests'. Held weakly, it can go when its file ends. */
export function claimTestGlobal(sandbox: Global): void {
  link(mainGlobal()!, SANDBOX, new (mainGlobal()!.WeakRef)(sandbox));
}
