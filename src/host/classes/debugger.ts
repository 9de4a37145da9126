import { mainGlobal } from '../../support/globals.js';
import { shared } from '../../support/shared.js';
import { builtIn, realProcess } from '../node.js';
import { isDependency } from './compiled.js';
import { hadCompany, withSession } from './inspector.js';

// The sure way to find a function's file, and the slow one: the debugger replays every script in the process.

/** A piece of code as V8 compiled it. */
export interface Script {
  readonly url: string;
  readonly sourceMapURL?: string;
}

/** The project's own scripts by id, and `null` for Node's and for dependencies'. */
const scripts = new Map<string, Script | null>();

/**
 * When the last debugger is switched off, V8 throws its block coverage away, and code that never ran
 * is reported as covered. So where coverage may be running, one that never pauses stays on.
 */
function protectCoverage(): void {
  if (!hadCompany() && !realProcess!.env.NODE_V8_COVERAGE) return;
  const hold = (): object => {
    const session = new (builtIn('inspector')!.Session)();
    session.connect();
    session.post('Debugger.enable');
    session.post('Debugger.setSkipAllPauses', { skip: true });
    return session;
  };
  shared('debugger', hold, mainGlobal());
}

/** Switching the debugger on makes it replay every script loaded so far. */
function learnScripts(): void {
  protectCoverage();
  withSession((post, listen) => {
    listen('Debugger.scriptParsed', ({ params }: { params: Script & { scriptId: string } }) => {
      const { scriptId, url, sourceMapURL } = params;
      scripts.set(scriptId, url === '' || url.startsWith('node:') || isDependency(url) ? null : { url, sourceMapURL });
    });
    post('Debugger.enable');
    post('Debugger.disable');
  });
}

/** The script with this id, if it is one of the project's own files. */
export function projectScript(id: string): Script | undefined {
  if (!scripts.has(id)) learnScripts();
  return scripts.get(id) ?? undefined;
}
