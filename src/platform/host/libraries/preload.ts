// A browser cannot load a module on first use, so there the libraries load up front. An export condition would not
// do: Vitest resolves `setupFiles` in Node even for a browser. CommonJS has no top-level await, and never imports this.
import { mainGlobal } from '../../support/globals.js';
import { useBundled } from './index.js';

if (mainGlobal() === undefined) useBundled(await import('./bundledLibraries.js'));
