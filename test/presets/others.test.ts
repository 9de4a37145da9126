import { expect, test } from 'vitest';
import { format, keep, omit, presets } from '../../src/entries/index.js';
import { A, line } from '../support/line.js';

test.each([
  ['http://localhost:32768/a', 'http://localhost:<port>/a'],
  ['127.0.0.1:65535 [::1]:40000 ::1:40000 0.0.0.0:40000', '127.0.0.1:<port> [::1]:<port> ::1:<port> 0.0.0.0:<port>'],
  ['localhost:3000 localhost:5432 localhost:32767 localhost:70000 localhost:400001', null],
  ['example.com:40000 notlocalhost:40000 10.127.0.0.1:40000', null],
])('ports: %s', (text, printed) => expect(format(text)).toBe(`"${printed ?? text}"`));

test('a port beside a loopback address is masked, and no other', () => {
  expect(
    line([
      { address: '::', port: 40000 },
      { host: 'db', port: 40000 },
      { host: 'localhost', port: 80 },
    ]),
  ).toBe('[{"address": "::", "port": <port>}, {"host": "db", "port": 40000}, {"host": "localhost", "port": 80}]');
});

test('URLSearchParams, Headers and FormData print their content', () => {
  const form = new FormData();
  form.append('file', new File(['abc'], 'a.txt', { type: 'text/plain' }));
  expect(line(new URLSearchParams(`b=2&a=1&b=1&__proto__=${A}`))).toBe(
    'URLSearchParams {"__proto__": "<uuid 1>", "a": "1", "b": ["2", "1"]}',
  );
  expect(line(new Headers({ Date: new Date().toUTCString(), Etag: 'x' }), omit('etag'))).toBe(
    'Headers {"date": "<date>"}',
  );
  expect(line(new Blob(['ab']))).toBe('Blob {"size": 2, "type": ""}');
  expect(line(form)).toBe('FormData {"file": File {"name": "a.txt", "size": 3, "type": "text/plain"}}');
  expect(line(new URLSearchParams('a=2'), keep('$'))).toBe('URLSearchParams {"a": "2"}');
});

test('a Request and a Response print, and no body is consumed', async () => {
  const request = new Request('http://example.com/', { method: 'POST', body: 'in', redirect: 'manual' });
  const response = new Response('out', { status: 201 });
  const common =
    '"body": ReadableStream {}, "bodyUsed": false, "headers": Headers {"content-type": "text/plain;charset=UTF-8"}';
  expect(line(request)).toBe(
    `Request {${common}, "method": "POST", "redirect": "manual", "url": "http://example.com/"}`,
  );
  expect(line(response)).toBe(`Response {${common}, "redirected": false, "status": 201, "statusText": "", "url": ""}`);
  expect([await request.text(), await response.text()]).toEqual(['in', 'out']);
});

test("a subclass's fields print too, and a class that only shares a built-in's name prints as itself", () => {
  class Reply extends Response {
    attempt = 2;
  }
  class Upload {
    parts = 1;
    get [Symbol.toStringTag]() {
      return 'FormData';
    }
  }
  expect(line(new Reply())).toMatch(/^Response \{"attempt": 2, "body": null,/);
  expect(line(new Upload())).toBe('Upload {"parts": 1}');
});

test('errorDetails prints the whole chain, cycles included', () => {
  class HttpError extends Error {
    status = 404;
    _socket = 1;
  }
  const inner = new HttpError('b');
  const error = new AggregateError([new Error('a', { cause: inner }), new TypeError('c')], 'all');
  inner.cause = error;
  expect(line(error)).toBe('[AggregateError: all]');
  expect(line(error, presets.errorDetails)).toBe(
    'AggregateError {"errors": [Error {"cause": HttpError {"cause": [Circular], "message": "b", "status": 404}, "message": "a"}, ' +
      'TypeError {"message": "c"}], "message": "all"}',
  );
});

test('errorDetails prints no stack unless it is named', () => {
  const error = Object.defineProperty(new Error('a'), 'stack', { value: 'trace', enumerable: true });
  expect(line([error, { stack: 1 }], presets.errorDetails)).toBe('[Error {"message": "a"}, {"stack": 1}]');
  expect(line(new Error('a'), presets.errorDetails, keep('**'))).toBe('Error {"message": "a"}');
  expect(line(error, presets.errorDetails, keep('stack'))).toBe('Error {"message": "a", "stack": "trace"}');
});
