import { withRealFs } from '../../platform/host/fs.js';
import { builtIn, pathOf } from '../../platform/host/node.js';
import { testGlobal } from '../../platform/support/globals.js';
import { lazy } from '../../platform/support/shared.js';
import type { Site } from '../protocol.js';

const FRAMES = 60;
const FRAME = /(?:\(|at (?:async )?)((?:file:|[a-z]:)?[\\/].*):(\d+):(\d+)\)?$/i;
const OWN_FOLDER = lazy(() => pathOf(import.meta.url).replace(/[\\/][^\\/]+[\\/][^\\/]+$/, ''));

function sitesIn(error: Error | undefined): Site[] {
  // The runner reads source maps to format a stack.
  return (withRealFs(() => error?.stack) ?? '').split('\n').flatMap((frame) => {
    const [, place, line, column] = (!frame.includes('node_modules') && FRAME.exec(frame)) || [];
    const file = place && builtIn('path')!.normalize(pathOf(place));
    return file && !file.startsWith(OWN_FOLDER()) ? { file, line: Number(line), column: Number(column) } : [];
  });
}

/**
 * The user's calls that led here, the nearest first.
 * @param earlier was made where the assertion started, which after an `await` the stack no longer shows
 */
export function userSites(earlier?: Error): Site[] {
  const known = sitesIn(earlier);
  if (known.length > 0) return known;
  const { Error: TestError } = testGlobal();
  const { stackTraceLimit } = TestError;
  TestError.stackTraceLimit = FRAMES;
  const error = new TestError();
  TestError.stackTraceLimit = stackTraceLimit;
  return sitesIn(error);
}
