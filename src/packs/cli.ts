import { mask, replaceText, type Rule, scrub } from '../core.js';

/** Colours and styles, and the links that terminals draw. */
// eslint-disable-next-line no-control-regex
const COLOUR = /\x1b(?:\[[\d;:]{0,60}m|\]8;[^\x07\x1b]{0,2100}(?:\x07|\x1b\\))/;

const NODE_FRAME =
  /\n {2,16}at (?:[^\n()]{1,200} \(node:[\w/.-]{1,100}:\d+:\d+\)|(?:async )?node:[\w/.-]{1,100}:\d+:\d+)/;
/** The line of its own source that Node shows above an error that it threw itself. */
const NODE_SOURCE = /node:(?<![^\n]node:)[\w/]{1,100}:\d+\n.{0,200}\n {0,200}\^{1,200}\n\n?/;

/** A backslash between the folders of a relative path, or of any that starts with `.\` or `..\`. */
const NAME = String.raw`[\w.@-]{1,80}`;
const BACKSLASH = new RegExp(
  String.raw`\\{1,2}(?<=[\w.@-]\\{1,2})(?:(?=(?:${NAME}\\{1,2}){0,12}${NAME}\.[a-zA-Z]\w{0,5}(?![\w\\]))|(?=\w)(?<=(?<![\w.\\])\.\.?(?:\\{1,2}${NAME}){0,12}\\{1,2}))` +
    String.raw`(?<!\b[a-zA-Z]:\\[^\n"':]{0,260})`,
);

/** Lines that start as a code frame's do. They are one only if some line is pointed at. */
const FRAME = /(?:^|\n)[ >]{0,16}\d{1,7} ?[|│].*(?:\n[ >]{0,16}\d{0,7} ?[|│].*)*/;
const POINTER = /^ *> *\d+ ?[|│]|^ *[|│]\s*[\^~]/m;

/** The gutter grows with the numbers, so its width goes too. */
function withoutGutter(frame: string): string {
  if (!POINTER.test(frame)) return frame;
  return frame.replace(
    /^ *(>?) *(\d*) ?([|│])/gm,
    (_, arrow: string, line: string, bar: string) => `${arrow || ' '} ${line ? '<line>' : '      '} ${bar}`,
  );
}

const NUMBER = String.raw`\d{1,12}(?:[.,]\d{1,12})?`;
/** Not a decade, nor the end of a name such as `k8s`. */
const DURATION = new RegExp(
  String.raw`(?<![\w.,#$/-])(?!(?:19|20)\d0s)(?:\d{1,3}h ?)?(?:\d{1,3}m(?:in)? ?)?(?:\d{1,3}s ?(?=${NUMBER} ?ms))?${NUMBER} ?(?:[mµμun]?s|secs?|(?:milli)?seconds?)(?![\w'’/-]|\.\w)`,
);

const CODE_FILE = 'c?[jt]sx?|m[jt]s|json|vue|svelte|astro|s?css|less|html|mdx?|ya?ml';

export const cli = (): Rule => [
  replaceText(COLOUR, ''),
  replaceText(/\r\n/, '\n'),
  replaceText(NODE_FRAME, ''),
  replaceText(NODE_SOURCE, ''),
  replaceText(BACKSLASH, '/'),
  replaceText(FRAME, withoutGutter),
  scrub(DURATION, { as: 'duration' }),
  scrub(/duration_ms:? ([\d.]{1,30})/, { as: 'duration', group: 1 }),
  mask(/^(?:duration|elapsed|took)_?[mM]s$/, { as: 'duration' }),
  // As stacks, TypeScript and ESLint write them.
  scrub(/:(?<=(?:\.[a-z]{1,6}|\[eval\]|<anonymous>):)(\d{1,7}:\d{1,7})\b/, { as: 'line:column', group: 1 }),
  scrub(new RegExp(String.raw`:(?<=(?:\.(?:${CODE_FILE})|\[eval\]):)(\d{1,7})(?![\d:])`), { as: 'line', group: 1 }),
  scrub(new RegExp(String.raw`\((?<=\.(?:${CODE_FILE})\()(\d{1,7},\d{1,7})\)`), { as: 'line:column', group: 1 }),
  replaceText(/\n {1,8}\d{1,7}:\d{1,7} {1,8}(?=(?:error|warning) )/, '\n  <line:column>  '),
  scrub(/\.\.\. (\d{1,4}) lines matching cause/, { as: 'count', group: 1 }),
  scrub(/[Nn]ode(?:\.js)?[ /]v?(\d{1,3}\.\d{1,3}\.\d{1,3})/, { as: 'version', group: 1 }),
  scrub(/(?:\(node:|\b(?:p?pid|P?PID)"?(?:[:=] ?| ))(\d{1,8})\b/, { as: 'pid', group: 1 }),
  mask(/^p?pid$/, { as: 'pid' }),
];
