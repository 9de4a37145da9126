import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'rolldown';

/** The commit that released each format version. */
export const FORMAT_VERSIONS = { 1: 'a9ea4f4', 2: '629008e', 3: '396fca2' };

/** Copies of the package share their state under these keys, and those under comparison must not. */
const apart = (commit) => ({
  name: 'apart',
  transform: (code) => code.replace(/(?<=Symbol\.for\([`'"])snapsieve\./g, `snapsieve-${commit}.`),
});

/** Builds a released version from git history, and returns its exports and its decorators. */
export async function loadReleased(commit) {
  mkdirSync('node_modules/.cache', { recursive: true });
  const folder = resolve(mkdtempSync('node_modules/.cache/released-'));
  try {
    let archive;
    try {
      archive = execFileSync('git', ['archive', commit, 'src', 'tsconfig.json'], { maxBuffer: 2 ** 26 });
    } catch (cause) {
      throw new Error(`This test needs commit ${commit}. In a shallow clone, run git fetch --unshallow.`, { cause });
    }
    execFileSync('tar', ['-x', '-C', folder], { input: archive });
    const entries = existsSync(`${folder}/src/entries`) ? `${folder}/src/entries` : `${folder}/src`;
    await build({
      input: ['index', 'decorators'].map((name) => `${entries}/${name}.ts`),
      external: ['pretty-format', 'jest-diff'],
      plugins: [apart(commit)],
      output: { dir: `${folder}/dist`, entryFileNames: '[name].mjs', chunkFileNames: '[name].mjs' },
    });
    const load = (name) => import(/* @vite-ignore */ pathToFileURL(`${folder}/dist/${name}.mjs`).href);
    return { ...(await load('index')), ...(await load('decorators')) };
  } finally {
    rmSync(folder, { recursive: true });
  }
}
