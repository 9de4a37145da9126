// On Node 20 an async context slows every Promise down, Vitest's own too: by a twentieth of a small file's time.
// Only `overrideRules` and concurrent tests need one, so a worker goes without until either turns up.
import { pathOf } from '../../host/node.js';
import { eachVitestModule } from '../../host/vitestModules.js';

/** The name, or a way to bring a caller in during a test: what Vite makes of an `import()`, or one of `vi`'s. */
const MAY_CALL = /overrideRules|_dynamic_import__|importActual|importMock/;

/** Whether any module that is loaded could call `overrideRules`. */
export function mayCallOverrideRules(entryUrl: string): boolean {
  const ownFile = pathOf(entryUrl).replaceAll('\\', '/');
  let [isListed, isMentioned] = [false, false];
  eachVitestModule((module, id) => {
    if (module?.code === undefined) return;
    if (id === ownFile) isListed = true;
    else isMentioned ||= MAY_CALL.test(module.code);
  });
  // Where Node has loaded the entry, a module that Vitest never sees can import it.
  return isMentioned || !isListed;
}
