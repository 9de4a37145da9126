import { mask, ofType, replaceText, type Rule, scrub, within } from '../core.js';

const REQUEST = 'req_?id|(?:aws_?|function_)?request_?id|span_?id';
const TRACE = '(?:xray_)?trace_?id';
const DURATION = 'response_?time|(?:billed|init|restore)?_?duration_?ms';
const MEMORY = 'max_?memory_?used_?mb';
/** UUIDs are left to the set of rules, which masks generated ones and keeps those that a test has written. */
const NOT_A_UUID = String.raw`(?![\da-f]{8}-[\da-f]{4}-)`;

const ID = { as: 'id', numbered: true };
const TRACE_ID = { as: 'trace', numbered: true };

function isRecord(has: (name: string) => boolean): boolean {
  return has('level') && (has('msg') || has('message') || (has('time') && has('pid')));
}

// With `Symbol.hasInstance`, `ofType` selects by shape, and more quickly than a predicate.
class LogRecord {
  static [Symbol.hasInstance](value: unknown): boolean {
    if (typeof value !== 'object' || value === null) return false;
    if ('level' in value) return isRecord((name) => name in value);
    return 'record' in value && 'type' in value && String(value.type).startsWith('platform.');
  }
}

class JsonLines {
  static [Symbol.hasInstance](value: unknown): boolean {
    if (typeof value !== 'string') return false;
    return value.includes('"level":') ? /"(?:msg|message|pid)":/.test(value) : value.includes('"type":"platform.');
  }
}

const named = (names: string): RegExp => new RegExp(`^(?:${names})$`, 'i');
const numberIn = (names: string): RegExp => new RegExp(String.raw`"(?:${names})": ?(\d[\d.e+-]{0,30})`, 'i');
const textIn = (names: string, guard = ''): RegExp =>
  new RegExp(String.raw`"(?:${names})": ?"${guard}([^"\\]{1,300})"`, 'i');

const inObjects = (): Rule => [
  mask('$.pid', { as: 'pid' }),
  mask('$.hostname', { as: 'hostname' }),
  within([named(REQUEST), '$.req.id'], scrub(new RegExp(`^${NOT_A_UUID}.+`, 'i'), ID)),
  mask(
    ({ member, value, path }) =>
      typeof value === 'number' && (member.name === 'reqId' || (member.name === 'id' && path.endsWith('.req.id'))),
    ID,
  ),
  within(named(TRACE), scrub(/^.+/, TRACE_ID)),
  mask(named(DURATION), { as: 'duration' }),
  mask(named(MEMORY), { as: 'memory' }),
  mask('remotePort', { as: 'port' }),
];

/** A brace, or a string with the value that follows it, if that is a number or a plain string. */
const TOKEN = /[{}]|"((?:[^"\\\n]|\\.)*)(?:"(?:: ?(?:(\d[\d.e+-]{0,30})|"([^"\\\n]{1,300})"))?)?/g;

function labelFor([, name, number, text]: RegExpExecArray): string | undefined {
  if (number && /^pid$/i.test(name)) return '<pid>';
  if (text && name === 'hostname') return '"<hostname>"';
  return name === 'time' && /^\d{13}(?!\w)/.test(number) ? `<timestamp ms>${number.slice(13)}` : undefined;
}

/** Masks a record's own pid, host and time. No RegExp can tell them from those of an object inside the record. */
function withOwnMasked(lines: string): string {
  const open: { names: Set<string>; members: RegExpExecArray[] }[] = [];
  const own: RegExpExecArray[] = [];
  const close = (): void => {
    const { names, members } = open.pop()!;
    if (open.length === 0 || isRecord((name) => names.has(name))) for (const member of members) own.push(member);
  };
  for (const token of lines.matchAll(TOKEN)) {
    const inner = open.at(-1);
    if (token[0] === '{') open.push({ names: new Set(), members: [] });
    else if (token[0] === '}' && inner) close();
    else if (labelFor(token)) (inner?.members ?? own).push(token);
    inner?.names.add(token[1]);
  }
  while (open.length > 0) close();
  let [result, from] = ['', 0];
  for (const token of own.sort((a, b) => a.index - b.index)) {
    const end = token.index + token[0].length;
    result += lines.slice(from, end - (token[2] ?? `"${token[3]}"`).length) + labelFor(token)!;
    from = end;
  }
  return result + lines.slice(from);
}

const inLines = (): Rule => [
  replaceText(/^[^]+$/, withOwnMasked),
  scrub(textIn(REQUEST, NOT_A_UUID), { ...ID, group: 1 }),
  scrub(/(?:"reqId"|"req": ?\{"id"): ?(\d{1,15})/, { ...ID, group: 1 }),
  scrub(textIn(TRACE), { ...TRACE_ID, group: 1 }),
  scrub(numberIn(DURATION), { as: 'duration', group: 1 }),
  scrub(numberIn(MEMORY), { as: 'memory', group: 1 }),
  scrub(numberIn('remotePort'), { as: 'port', group: 1 }),
];

export const logs = (): Rule => [
  within(ofType(LogRecord), inObjects()),
  within(ofType(JsonLines), inLines()),
  // AWS Lambda's own lines of text.
  scrub(/Duration: (\d[\d.]{0,20} ms)(?<=REPORT RequestId: .{1,300})/, { as: 'duration', group: 1 }),
  scrub(/Max Memory Used: (\d{1,6}) MB/, { as: 'memory', group: 1 }),
  scrub(/XRAY TraceId: (1-[\da-f]{8}-[\da-f]{24})/, { ...TRACE_ID, group: 1 }),
  scrub(/\sSegmentId: ([\da-f]{16})\b/, { ...ID, group: 1 }),
];
