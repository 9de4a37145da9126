// The corrections to `stable` that the upgrade section lists. Those to private members are in members/source,
// and the one to <root> in matrix/isolation.
import { Window } from 'happy-dom';
import { expect, test } from 'vitest';
import { format, omit, parseJson, presets } from '../../src/entries/index.js';
import { isProjectFile } from '../../src/platform/host/classes/compiled.js';
import { line } from '../support/line.js';

test.each(['AWS::Route53::HostedZone', 'Acl::Role::ADMIN', ':rds:', ':route53:', ':Role:', 'AWS::Rds::DBInstance'])(
  '%s holds no React id',
  (text) => expect(format(['arn:', text])).toContain(`"${text}"`),
);

test('React ids beside colons, and nearly all of three letters, are still masked', () => {
  expect(line('radix-:r1::r2::rab:')).toBe('"radix-<id 1><id 2><id 3>"');
  const ids = Array.from({ length: 10_000 }, (_, n) => `:r${n.toString(32)}:`);
  const missed = ids.filter((id) => format(id) !== '"<id 1>"');
  expect(missed.length).toBeLessThan(50);
  expect(ids.indexOf(missed[0])).toBeGreaterThan(320);
});

test("happy-dom's Headers, FormData, Blob and File print as Node's do", () => {
  const valuesOf = ({ Headers, FormData, Blob, File }, text) => {
    const form = new FormData();
    form.append('a', text);
    return [new Headers({ a: text }), form, new Blob([text], { type: 'a/b' }), new File([text], 'a.txt')];
  };
  const window = new Window();
  expect(format(valuesOf(window, '1'))).toBe(format(valuesOf(globalThis, '1')));
  valuesOf(window, '1').forEach((value, at) => expect(format(value)).not.toBe(format(valuesOf(window, '22')[at])));
});

test('a class of your own that is called Headers prints as your own', () => {
  class Headers extends Array {}
  class Blob {
    mine = 1;
    slice() {}
    arrayBuffer() {}
  }
  expect(line([new Headers(), new Blob()])).toBe('[Headers [], Blob {"mine": 1}]');
});

test.each(['startedTimeStamp', 'time_stamp', 'timeStamp'])('%s is a time-like name', (name) => {
  expect(line([{ [name]: Date.now() }, { [name]: 12 }])).toBe(`[{"${name}": <timestamp>}, {"${name}": 12}]`);
});

test.each([new Date().toISOString(), '2031-05-04T09:10+02:00', '2031-05-04T09:10:11-0700', '2031-05-04T09:10:11'])(
  'percent-encoded, %s is one placeholder',
  (time) => expect(line(`?since=${encodeURIComponent(time)}&n=1`)).toBe('"?since=<date>&n=1"'),
);

test('parseJson looks past a byte-order mark', () => {
  expect(line('\uFEFF{"pin":1,"n":2}', parseJson('$'), omit('pin'))).toBe('JSON {"n": 2}');
});

test.each(['\\\\wsl$\\home\\shop\\user.ts', '//wsl$/home/shop/user.ts', 'C:\\shop\\user.ts'])(
  "%s is the project's file, unless it is in node_modules",
  (file) => {
    expect(isProjectFile(file)).toBe(true);
    expect(isProjectFile(file.replace('shop', 'node_modules'))).toBe(false);
  },
);

test.each(['2s 4ms', '2s4ms', '1m 2s 4ms', '1h 2m 3s 4.5ms'])('under presets.cli, %s is one duration', (duration) => {
  expect(line(`Done in ${duration}.`, presets.cli)).toBe(line('Done in 812ms.', presets.cli));
  expect(line('took 2s 4 files', presets.cli)).toBe('"took <duration> 4 files"');
});
