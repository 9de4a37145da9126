import { randomUUID } from 'node:crypto';
import { crc32 } from 'node:zlib';
import nodemailer from 'nodemailer';
import { describe, expect, test } from 'vitest';
import { format, omit, presets } from '../../src/entries/index.js';
import { exactLine } from '../support/line.js';
import { underEachSet } from './sets.js';

const SUBJECT = 'Grüße zum Fest, und eine Rechnung, deren Betreff für eine einzige Zeile viel zu lang ist';

async function send(changes = {}) {
  const link = `Grüße:https://shop.test/orders/confirmation/by-mail/o/${randomUUID()}`;
  const attachments = [{ filename: 'a.pdf', content: Buffer.from([0, 1, 255]) }];
  const mail = {
    from: 'shop@shop.test',
    to: 'ann@example.com',
    subject: SUBJECT,
    text: link,
    html: `<p>${link}</p>`,
    attachments,
  };
  return (await nodemailer.createTransport({ streamTransport: true, buffer: true }).sendMail({ ...mail, ...changes }))
    .message;
}

describe.each(underEachSet(presets.mail))('under %s', (_, print) => {
  test('a message is steady, though a line break splits its id', async () => {
    const [one, another] = [await send(), await send()];
    expect(String(one)).toMatch(/\/o\/[\da-f-]+=\r?\n[\da-f-]+/);
    expect([print(one), print(String(one))]).toEqual([print(another), print(another)]);
  });

  test.each([
    { to: 'bo@example.com' },
    { subject: 'Hello' },
    { text: `See https://shop.test/o/${randomUUID()}` },
    { attachments: [{ filename: 'a.pdf', content: Buffer.from([0, 1, 254]) }] },
  ])('the change %j differs', async (changes) => expect(print(await send(changes))).not.toBe(print(await send())));
});

test('headers and parts are decoded, and rules reach them', async () => {
  const text = exactLine(await send(), presets.mail, omit('headers.to'));
  expect(text).toContain(`"message-id": "<message id 1>", "subject": "${SUBJECT}"}`);
  expect(text).toContain(
    `"digest": "crc32:${crc32(Buffer.from([0, 1, 255]))
      .toString(16)
      .padStart(8, '0')}"`,
  );
  expect(text.match(/Grüße:\S+<uuid 1>/g)).toHaveLength(2);
  expect(text).not.toContain('ann@');
});

test('its order with presets.bytes does not show', async () => {
  const message = await send();
  expect(exactLine(message, presets.mail, presets.bytes)).toBe(exactLine(message, presets.bytes, presets.mail));
});

test('what is not well formed prints as the text it is', async () => {
  const text = String(await send());
  for (const broken of [
    text.slice(0, -60),
    text.replace('To:', 'To'),
    text.split(/\r?\n\r?\n/)[0],
    'From: me\n\nHello',
  ])
    expect(format(broken, presets.mail)).toBe(format(broken));
});

describe('a part is measured as its bytes', () => {
  const measured = (bytes) => `"digest": "crc32:${crc32(bytes).toString(16).padStart(8, '0')}"`;
  const raw = (head, body) =>
    Buffer.from(`From: a@a.test\r\nMIME-Version: 1.0\r\n${head.join('\r\n')}\r\n\r\n${body}`, 'latin1');

  test.each([Buffer.from('\ufeffa,b\r\n'), Buffer.from('a,b\r\n'), Buffer.from('café', 'latin1')])(
    'a CSV attachment of %j',
    async (content) => {
      const text = exactLine(await send({ attachments: [{ filename: 'a.csv', content }] }), presets.mail);
      expect(text).toContain(measured(content));
      expect(text).toContain(`"size": ${content.length}}`);
    },
  );

  test('an attachment with no encoding', () => {
    const body = 'caf\xe9\r\nContent-Transfer-Encoding: none\nend';
    const head = ['Content-Type: text/csv', 'Content-Disposition: attachment', 'Content-Transfer-Encoding: 8bit'];
    expect(exactLine(raw(head, body), presets.mail)).toContain(measured(Buffer.from(body, 'latin1')));
  });

  test.each([
    ['iso-8859-1', '8bit', 'caf\xe9 cr\xe8me', 'café crème'],
    ['utf-8', '8bit', 'caf\xe9 cr\xe8me', 'caf\\xe9 cr\\xe8me'],
    ['utf-8', 'quoted-printable', 'caf=E9', 'caf\\xe9'],
    ['utf-8', '8bit', 'caf\xc3\xa9', 'café'],
  ])('a body in %s and %s', (charset, encoding, body, text) => {
    const head = [`Content-Type: text/plain; charset=${charset}`, `Content-Transfer-Encoding: ${encoding}`];
    expect(exactLine(raw(head, body), presets.mail)).toContain(`"text": "${text}"`);
  });
});
