import { randomBytes, randomUUID } from 'node:crypto';
import { Writable } from 'node:stream';
import bunyan from 'bunyan';
import Fastify from 'fastify';
import pino from 'pino';
import { describe, expect, test } from 'vitest';
import winston from 'winston';
import { parseJson, presets, sieve } from '../../src/entries/index.js';
import { underEachSet } from './sets.js';

const hex = (length) => randomBytes(length / 2).toString('hex');
const machine = () => ({ pid: 1 + Math.floor(Math.random() * 3e4), hostname: `runner-${hex(6)}` });
let requests = 0;

async function linesOf(log) {
  const lines = [];
  await log(new Writable({ write: (chunk, _, done) => (lines.push(String(chunk).trim()), done()) }));
  return lines;
}

const LOGGERS = {
  pino: (level) =>
    linesOf((stream) => pino({ base: machine() }, stream)[level]({ trace_id: hex(32), span_id: hex(16) }, 'paid')),
  bunyan: (level) =>
    linesOf((stream) =>
      bunyan.createLogger({ name: 'shop', hostname: machine().hostname, stream })[level]({ req_id: hex(8) }, 'paid'),
    ),
  winston: (level) =>
    linesOf((stream) => {
      const format = winston.format.combine(winston.format.timestamp(), winston.format.json());
      const transports = [new winston.transports.Stream({ stream })];
      const logger = winston.createLogger({ format, transports, defaultMeta: machine() });
      logger[level]('paid', { requestId: hex(8), durationMs: Math.random() });
    }),
  fastify: (level) =>
    linesOf(async (stream) => {
      const app = Fastify({ logger: { stream, base: machine() }, genReqId: () => `req-${++requests}` });
      app.get('/', (_, reply) => reply.code(level === 'info' ? 200 : 404).send('ok'));
      await app.inject('/');
      await app.inject('/');
      await app.close();
    }),
  lambda: async (level) => {
    const metrics = {
      durationMs: Math.random(),
      billedDurationMs: 1 + requests++,
      memorySizeMB: 128,
      maxMemoryUsedMB: 60 + requests,
    };
    const record = { requestId: randomUUID(), metrics, status: level === 'info' ? 'success' : 'timeout' };
    return [JSON.stringify({ time: new Date(), type: 'platform.report', record })];
  },
};

describe.each(underEachSet(presets.logs))('under %s', (_, print) => {
  test.each(Object.keys(LOGGERS))(
    "%s's records are steady in each form, and another level or status differs",
    async (name) => {
      const [one, another, changed] = [
        await LOGGERS[name]('info'),
        await LOGGERS[name]('info'),
        await LOGGERS[name]('warn'),
      ];
      expect(one).not.toEqual(another);
      for (const form of [
        (lines) => lines,
        (lines) => lines.join('\n'),
        (lines) => lines.map((line) => JSON.parse(line)),
      ]) {
        expect(print(form(one))).toBe(print(form(another)));
        expect(print(form(one))).not.toBe(print(form(changed)));
      }
    },
  );

  test("Lambda's text is steady, and its memory size stays", () => {
    const report = (size, n) =>
      `REPORT RequestId: ${randomUUID()}\tDuration: ${n}.25 ms\tBilled Duration: ${n} ms\tMemory Size: ${size} MB\tMax Memory Used: ${n} MB\n` +
      `XRAY TraceId: 1-${hex(8)}-${hex(24)}\tSegmentId: ${hex(16)}\tSampled: true`;
    expect(print(report(128, 7))).toBe(print(report(128, 80)));
    expect(print(report(128, 7))).not.toBe(print(report(256, 7)));
  });

  const nested = (changes) => ({
    level: 30,
    upstream: { hostname: 'db-1', note: '} "pid":1 {', ...changes },
    ...machine(),
    items: [{ pid: -1 }, { pid: 7e6, level: 2, ...changes }],
    booking: { time: 1.2e12, ...changes },
    msg: 'paid',
  });

  test.each([
    ['a line', (record) => JSON.stringify(record)],
    ['a line with a prefix', (record) => `web | ${JSON.stringify(record)}`],
    ['indented', (record) => JSON.stringify([record], null, 2)],
    ['inside another record', (record) => JSON.stringify({ log: record })],
    ['cut short', (record) => JSON.stringify(record).slice(0, -2)],
  ])("only a record's own pid, host and time are masked: %s", (_, form) => {
    expect(print(form(nested()))).toBe(print(form(nested())));
    expect(print(form(nested())).match(/<\w+>/g).sort()).toEqual(['<hostname>', '<pid>']);
    for (const change of [{ hostname: 'db-2' }, { pid: 8e6 }, { time: 1.3e12 }])
      expect(print(form(nested(change)))).not.toBe(print(form(nested())));
  });

  test('a line can still be parsed', () => {
    const line = JSON.stringify({ level: 30, msg: 'a', ...machine() });
    expect(print(sieve(line, parseJson('$')))).toBe(
      'JSON {"hostname": "<hostname>", "level": 30, "msg": "a", "pid": <pid>}',
    );
  });

  test('which records are of one request stays', () => {
    const records = (...ids) => ids.map((reqId) => ({ level: 30, msg: 'a', reqId }));
    expect(print(records('req-1', 'req-1'))).not.toBe(print(records('req-1', 'req-2')));
  });

  test.each([
    { hostname: 'db', pid: -1, responseTime: 5 },
    { level: 3, durationMs: 5 },
    '{"hostname":"db","reqId":"a"}',
    'Duration: 5 ms',
  ])('%j is no record, and stays', (value) => expect(print(value)).not.toContain('<'));
});
