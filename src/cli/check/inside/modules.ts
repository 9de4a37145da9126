import Module from 'node:module';

type Load = (this: unknown, request: string, parent: { filename?: string } | undefined, ...rest: unknown[]) => unknown;

/** Has `require` give something else for the modules that `isWanted` chooses by their name or path. */
export function onRequire<T>(isWanted: (request: string) => boolean, replace: (exports: T, from: string) => T): void {
  const loader = Module as unknown as { _load: Load };
  const load = loader._load;
  loader._load = function (request, parent, ...rest) {
    const exports = load.call(this, request, parent, ...rest);
    return isWanted(request) ? replace(exports as T, parent?.filename ?? process.argv[1]) : exports;
  };
}
