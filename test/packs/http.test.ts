import { randomBytes, randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer, get } from 'node:http';
import { context, trace } from '@opentelemetry/api';
import { BasicTracerProvider } from '@opentelemetry/sdk-trace-base';
import axios from 'axios';
import got from 'got';
import jwt from 'jsonwebtoken';
import request from 'supertest';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { formatText, presets, reset, strict } from '../../src/entries/index.js';
import { line, strictLine } from '../support/line.js';

const print = (value) => strictLine(value, presets.http);
const fresh = () => randomBytes(18).toString('base64url');
let issued = 1.9e9;
const token = (role) => jwt.sign({ role, iat: ++issued, jti: randomUUID() }, 'key', { expiresIn: '1h' });

const cookies = [];
const server = createServer((incoming, response) => {
  const [, status, role] = incoming.url.split('/');
  cookies.push(fresh());
  response.writeHead(Number(status), {
    'content-type': 'application/json',
    etag: `W/"${fresh()}"`,
    'set-cookie': [`sid=${cookies.at(-1)}; Path=/a/rather/long/path; HttpOnly`, 'theme=dark'],
  });
  response.end(JSON.stringify({ token: token(role) }));
});
beforeAll(() => once(server.listen(0, '127.0.0.1'), 'listening'));
afterAll(() => server.close().closeAllConnections());
const url = (path) => `http://127.0.0.1:${server.address().port}${path}`;
const caught = (error) => error;

test.each(
  Object.entries({
    axios: (role) => axios.get(url(`/200/${role}`), { proxy: false }),
    'an axios error': (role) => axios.get(url(`/401/${role}`), { proxy: false }).catch(caught),
    supertest: (role) => request(server).get(`/200/${role}`),
    'a superagent error': (role) =>
      request(server)
        .get(`/401/${role}`)
        .ok(() => false)
        .catch(caught),
    got: (role) => got(url(`/200/${role}`), { responseType: 'json' }),
    'a got error': (role) => got(url(`/401/${role}`)).catch(caught),
  }),
)('a login through %s is steady and short, shows a changed claim, and prints no cookie', async (_, login) => {
  const [one, again, other] = [await login('user'), await login('user'), await login('boss')];
  for (const write of [print, (value) => line(value, presets.http)]) {
    expect(write(again)).toBe(write(one));
    expect(write(other)).not.toBe(write(one));
    expect(write(one).length).toBeLessThan(800);
    for (const part of ['W/"<etag 1>"', 'sid=<cookie 1>; Path=/a/rather/long/path', 'theme=dark', '"status": '])
      expect(write(one)).toContain(part);
    for (const cookie of cookies) expect(write(one)).not.toContain(cookie);
  }
});

test("Node's own messages, and a request that found nobody", async () => {
  const [[incoming, outgoing], [response]] = await Promise.all([
    once(server, 'request'),
    once(get(url('/200/a')), 'response'),
  ]);
  expect(print(incoming)).toBe(
    'Request {"headers": {"connection": "keep-alive", "host": "127.0.0.1:<port>"}, "method": "GET", "url": "/200/a"}',
  );
  expect(print(response.resume().req)).toMatch(
    /^Request \{"headers": \{"host": .*"method": "GET", "url": "\/200\/a"\}$/,
  );
  for (const message of [outgoing, response])
    expect(print(message)).toMatch(/^Response \{"headers": .*"status": 200\}$/);
  const gone = await axios.get(url('/'), { signal: AbortSignal.abort() }).catch(caught);
  expect(print(gone)).toBe('CanceledError {"code": "ERR_CANCELED", "message": "canceled"}');
});

test('a JWT prints its header and claims, also inside a text', () => {
  expect(print(token('é'))).toBe(
    'JWT {"claims": {"exp": <timestamp s>, "iat": <timestamp s>, "jti": "<uuid 1>", "role": "é"}, "header": {"alg": "HS256", "typ": "JWT"}}',
  );
  expect(print({ authorization: `Bearer ${token('a')}` })).toBe(
    '{"authorization": "Bearer JWT({alg: "HS256", typ: "JWT"}, {exp: <iat + 60m>, iat: <timestamp s>, jti: <string>, role: "a"})"}',
  );
  expect(print({ cookie: `a=1; session=${token('a')}` })).toBe('{"cookie": "a=1; session=<cookie 1>"}');
  expect(print(jwt.sign({ a: 1 }, '', { algorithm: 'none' }))).toContain('"unsigned": true');
});

test('trace and span ids keep their links', () => {
  const tracer = new BasicTracerProvider().getTracer('test');
  const spans = (isLinked) => {
    const parent = tracer.startSpan('parent');
    const child = tracer.startSpan('child', {}, isLinked ? trace.setSpan(context.active(), parent) : undefined);
    const { traceId, spanId } = parent.spanContext();
    return [parent.spanContext(), child.spanContext(), { traceparent: `00-${traceId}-${spanId}-01` }];
  };
  expect(print(spans(true))).toBe(print(spans(true)));
  expect(print(spans(true))).toContain('"00-<trace 1>-<id 1>-01"');
  expect(print(spans(false))).not.toBe(print(spans(true)));
  const value = spans(true);
  expect(line(value, reset, presets.http, strict)).toBe(print(value));
});

test('a multipart body is steady, with or without its header', async () => {
  const upload = async (text) => {
    const form = new FormData();
    form.append('a', text);
    const response = new Response(form);
    return [response.headers.get('content-type'), await response.text()];
  };
  const [one, again, other] = [await upload('1'), await upload('1'), await upload('2')];
  expect([print(again), print(again[1])]).toEqual([print(one), print(one[1])]);
  expect(print(other)).not.toBe(print(one));
});

const [SECRET, TRACE] = ['k3J9x_Qm2ZpL7vBn-4Rt', '4bf92f3577b34da6a3ce929d0e0e4736'];

test.each([
  [`Authorization: Bearer ${SECRET}.`, 'Authorization: Bearer <token 1>.'],
  ['pg://app:p@ss@db:5432/x', 'pg://app:<password>@db:5432/x'],
  [`Cookie: a=1; b=${SECRET}\nx; c=${TRACE}0`, `Cookie: a=1; b=<cookie 1>\nx; c=${TRACE}0`],
  [`{"trace_id":"${TRACE}"}`, '{"trace_id":"<trace 1>"}'],
  [
    `/a?X-Amz-Credential=AKIA%2F20310504%2Feu-west-1&X-Amz-Date=20310504T091011Z&X-Amz-Expires=900&X-Amz-Signature=${TRACE}`,
    '/a?X-Amz-Credential=AKIA%2F<day>%2Feu-west-1&X-Amz-Date=<date iso>&X-Amz-Expires=900&X-Amz-Signature=<signature>',
  ],
])('%j prints as %j', (text, printed) => expect(formatText(text, reset, strict, presets.http)).toBe(printed));

test.each([
  ...[
    'Bearer authentication required.',
    'Bearer realm="api"',
    'http://a.example:8080/@ann',
    'eyJ is how they start',
    `md5 ${TRACE}`,
  ],
  ...[{ traceId: '0'.repeat(32) }, { 'if-match': '*' }, { status: 200, headers: {}, data: 1 }, new Error('plain')],
])('%j stays', (value) => expect(print(value)).toBe(strictLine(value)));
