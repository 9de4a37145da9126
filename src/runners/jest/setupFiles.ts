// Jest does not show its config to a test. But the setup files, and what they import, are just what it loads before
// the test file.
import { compiled, isProjectFile } from '../../platform/host/classes/compiled.js';

/** Call it as the entry loads. It returns a function that gives those files, once the test file has started to load. */
export function followSetupFiles(require: NodeJS.Require, testPath: string | undefined): () => readonly string[] {
  const loaded = Object.keys(require.cache ?? {});
  let files = loaded.slice(0, Math.max(0, loaded.indexOf(testPath ?? '')));
  compiled.onCompile = (file) => {
    if (file !== testPath) return void loaded.push(file);
    if (!loaded.includes(file)) files = loaded;
    compiled.onCompile = undefined;
  };
  return () => files.filter(isProjectFile);
}
