import { mainGlobal } from '../../support/globals.js';

/**
 * A browser cannot load a module on first use, so there they load up front. An export condition
 * would not do: Vitest resolves `setupFiles` in Node even for a browser. The CJS build has none.
 */
export const browserLibraries = mainGlobal() ? undefined : await import('./bundledLibraries.js');
