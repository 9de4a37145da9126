/** What only the entry's own module has. Code that is loaded from V8's saved code cannot `import()`. */
export interface VitestEntry {
  readonly url: string;
  /** Imports `vitest/<name>`. No bundler may resolve it: Vitest 5 has neither. */
  readonly importPart: (name: 'suite' | 'runners') => Promise<unknown>;
}

const importById = (id: string): Promise<unknown> => import(/* @vite-ignore */ id);

export const entry: VitestEntry = { url: import.meta.url, importPart: (name) => importById(`vitest/${name}`) };
