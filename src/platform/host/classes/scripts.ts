import { mainGlobal } from '../../support/globals.js';
import { shared } from '../../support/shared.js';
import { builtIn, realProcess } from '../node.js';
import { isDependency } from './compiled.js';
import { wasInspectorInUse, withSession } from './inspector.js';

// Tells the file of one of V8's scripts, for a class that is in none of the runner's own modules.

/** A piece of code as V8 compiled it. */
export interface Script {
  readonly url: string;
  readonly sourceMapURL?: string;
}

/** The project's own scripts by id, and `null` for Node's and for dependencies'. */
const scripts = new Map<string, Script | null>();

function isProjectScript(url: string): boolean {
  return url !== '' && !url.startsWith('node:') && !isDependency(url);
}

/**
 * When the last debugger is switched off, V8 throws its block coverage away, and code that never ran
 * is reported as covered. So where coverage may be running, one that never pauses stays on.
 */
function protectCoverage(): void {
  if (!wasInspectorInUse() && !realProcess!.env.NODE_V8_COVERAGE) return;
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
      scripts.set(scriptId, isProjectScript(url) ? { url, sourceMapURL } : null);
    });
    post('Debugger.enable');
    post('Debugger.disable');
  });
}

/** The URL of each script that has run. V8 lists them in a fifth of the debugger's time, but may leave some out. */
const urls = new Map<string, string>();

function learnUrls(): void {
  const { result } = withSession((post) =>
    post<{ result: { scriptId: string; url: string }[] }>('Profiler.getBestEffortCoverage'),
  );
  for (const { scriptId, url } of result) urls.set(scriptId, url);
}

/** The script with this id, if it is one of the project's own files. It may take the debugger, which is slow. */
export function projectScript(id: string): Script | undefined {
  if (!scripts.has(id)) learnScripts();
  return scripts.get(id) ?? undefined;
}

/** The URL of that script. */
export function projectUrl(id: string): string | undefined {
  if (!urls.has(id) && !scripts.has(id)) learnUrls();
  const url = urls.get(id);
  if (url === undefined) return projectScript(id)?.url;
  return isProjectScript(url) ? url : undefined;
}
