import { mask, ofType, type Rule, scrub, within } from '../core.js';

const REQUEST = 'req_?id|(?:aws_?|function_)?request_?id|span_?id';
const TRACE = '(?:xray_)?trace_?id';
const DURATION = 'response_?time|(?:billed|init|restore)?_?duration_?ms';
const MEMORY = 'max_?memory_?used_?mb';
/** The set masks these, and keeps those that a test has written. */
const NOT_A_UUID = String.raw`(?![\da-f]{8}-[\da-f]{4}-)`;

const ID = { as: 'id', numbered: true };
const TRACE_ID = { as: 'trace', numbered: true };

// With `Symbol.hasInstance`, `ofType` selects by shape, and more quickly than a predicate.
class LogRecord {
  static [Symbol.hasInstance](value: unknown): boolean {
    if (typeof value !== 'object' || value === null) return false;
    if ('level' in value) return 'msg' in value || 'message' in value || ('time' in value && 'pid' in value);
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

const inLines = (): Rule => [
  scrub(numberIn('pid'), { as: 'pid', group: 1 }),
  // A request's own `hostname` is what the client asked for, and stays.
  scrub(/"hostname"(?<!"req": ?\{[^{}]{0,300}): ?"([^"\\]{1,300})/, {
    as: 'hostname',
    group: 1,
  }),
  scrub(/"time": ?(\d{13})\b/, { as: 'timestamp ms', group: 1 }),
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
