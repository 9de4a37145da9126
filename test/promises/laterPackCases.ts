import { JSDOM } from 'jsdom';

const form = new JSDOM('<form><input name="q"><input type="checkbox"><input type="password"></form>').window.document
  .forms[0];
[form[0].value, form[1].checked, form[2].value] = ['tea', true, 'hunter2'];

const record = { level: 30, time: 1.7e12, pid: 7, hostname: 'web-1', reqId: 'req-3', responseTime: 1.5, msg: 'done' };

/** One value for each pack that came with `exact`. */
export const LATER_PACK_CASES = {
  forms: form,
  logs: [
    { ...record, time: undefined, trace_id: 'ab'.repeat(16) },
    JSON.stringify(record),
    'REPORT RequestId: 1\tDuration: 2.5 ms\tMax Memory Used: 70 MB',
  ],
  mail: [
    ...['From: a@shop.test', 'Message-ID: <1@shop.test>', 'Content-Type: multipart/mixed; boundary="b"', ''],
    ...['--b', 'Content-Type: text/plain', 'Content-Transfer-Encoding: quoted-printable', '', 'Gr=C3=BC=', '=C3=9Fe'],
    ...['--b', 'Content-Type: image/png', 'Content-Transfer-Encoding: base64', '', 'AAH/', '--b--', ''],
  ].join('\r\n'),
  credentials: [
    `$2b$10$${'a.'.repeat(26)}b`,
    `Basic ${btoa('ann:hunter2')}`,
    ['sk', 'test', 'Zq1'.repeat(8)].join('_'),
    'postgres://ann:hunter2@db?client_secret=abc',
    ['-----BEGIN PRIVATE', `KEY-----\n${'A'.repeat(40)}\n-----END PRIVATE`, 'KEY-----'].join(' '),
  ],
};
