import { withRealFs } from '../../../platform/host/fs.js';
import { builtIn, pathOf } from '../../../platform/host/node.js';
import { worker } from '../../../platform/host/worker.js';
import { mainGlobal, testGlobal } from '../../../platform/support/globals.js';
import { cached, lazy } from '../../../platform/support/shared.js';
import type { Site } from '../protocol.js';

type Formatter = (error: Error, frames: NodeJS.CallSite[]) => unknown;

const FRAMES = 60;
const FRAME = /(?:\(|at (?:async )?)((?:file:|[a-z]:)?[\\/].*):(\d+):(\d+)\)?$/i;
const OWN_FOLDER = lazy(() => pathOf(import.meta.url).replace(/[\\/][^\\/]+[\\/][^\\/]+$/, ''));

function sitesIn(stack: string): Site[] {
  return stack.split('\n').flatMap((frame) => {
    const [, place, line, column] = (!frame.includes('node_modules') && FRAME.exec(frame)) || [];
    const file = place && builtIn('path')!.normalize(pathOf(place));
    return file && !file.startsWith(OWN_FOLDER()) ? { file, line: Number(line), column: Number(column) } : [];
  });
}

/** For a rule's origin, such as `test/setup.ts:3`. One in a library is not the user's to change. */
export function siteOf(origin: string | undefined): Omit<Site, 'column'> | undefined {
  if (origin === undefined || origin.includes('node_modules')) return undefined;
  const [, path, line] = /^(.*):(\d+)$/.exec(origin)!;
  return { file: builtIn('path')!.resolve(worker.folders.root!, path), line: Number(line) };
}

function isUsers(frame: NodeJS.CallSite): boolean {
  return !/node_modules|^node:/.test(frame.getFileName() ?? 'node:');
}

/** Finds where the assertions of one test file stand. */
export class Sites {
  private readonly stacks = new Map<string, unknown>();

  /**
   * The user's calls that led here, the nearest first.
   * @param earlier was made where the assertion started, which after an `await` the stack no longer shows
   */
  find(earlier?: Error): Site[] {
    const known = earlier ? sitesIn(this.stackOf(earlier)) : [];
    if (known.length > 0) return known;
    const { Error: TestError } = testGlobal();
    const { stackTraceLimit } = TestError;
    TestError.stackTraceLimit = FRAMES;
    const error = new TestError();
    TestError.stackTraceLimit = stackTraceLimit;
    return sitesIn(this.stackOf(error));
  }

  /** The runner takes each frame through source maps, which is slow. So it gets only the user's, and those once. */
  private stackOf(error: Error): string {
    const [holder, outer] = [testGlobal().Error, mainGlobal()!.Error] as { prepareStackTrace?: Formatter }[];
    const before = holder.prepareStackTrace;
    const format = before ?? outer.prepareStackTrace;
    if (format === undefined) return error.stack ?? '';
    holder.prepareStackTrace = (_, all) => {
      const frames = all.filter(isUsers);
      const key = frames.map((own) => `${own.getFileName()}:${own.getLineNumber()}:${own.getColumnNumber()}`).join();
      return cached(this.stacks, key, () => withRealFs(() => format(error, frames)));
    };
    try {
      return error.stack ?? '';
    } finally {
      holder.prepareStackTrace = before;
    }
  }
}
