import { sieveError } from '../../support/errors.js';
import { withRealFs } from '../fs.js';
import { builtIn } from '../node.js';

/** Loads a dependency synchronously, outside the runner's module registry: once per worker. */
export function requireDependency(name: string): unknown {
  const modules = builtIn('module');
  if (modules === undefined) {
    throw sieveError(`cannot load ${name}, since process.getBuiltinModule is missing. Use Node 20.16, 22.3 or later.`);
  }
  return withRealFs((): unknown => modules.createRequire(import.meta.url)(name));
}
