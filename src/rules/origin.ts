import { withRealFs } from '../platform/host/fs.js';
import { worker } from '../platform/host/worker.js';
import { lazy } from '../platform/support/shared.js';

/** The frames of `makeRule` and of the public function that called it. */
const OWN_FRAMES = 2;

function shorten(file: string): string {
  const isUrl = /^(?:file|https?):\/\//.test(file);
  const path = isUrl ? decodeURI(new URL(file).pathname).replace(/^\/(?=[a-z]:)/i, '') : file;
  const forward = (text: string): string => text.replaceAll('\\', '/');
  const prefix = `${forward(worker.folders.root ?? '\0')}/`;
  return forward(path).startsWith(prefix) ? forward(path).slice(prefix.length) : path;
}

/** The user's file and line in a stack. Formatting a stack is slow, so it waits until a message needs it. */
export function originIn(trace: Error, ownFrames = OWN_FRAMES): () => string | undefined {
  return lazy(() => {
    // A runner reads source maps to format a stack.
    const frames = (withRealFs(() => trace.stack) ?? '').split('\n').filter((line) => /:\d+:\d+\)?$/.test(line));
    const frame = frames.at(ownFrames)?.trim() ?? '';
    const place = frame.endsWith(')')
      ? frame.slice(frame.indexOf('(') + 1, -1)
      : frame.replace(/^at (?:async )?|^[^/]*@/, '');
    const [, file, line] = /^(.+):(\d+):\d+$/.exec(place) ?? [];
    return file === undefined ? undefined : `${shorten(file)}:${line}`;
  });
}
