// A browser cannot load a module on first use, so there the engine loads with the entry.
import { mainGlobal } from '../support/globals.js';

if (mainGlobal() === undefined) await import('../index.js');
