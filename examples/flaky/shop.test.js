import { randomBytes } from 'node:crypto';
import { expect, test } from 'vitest';

const resetMail = (to) => ({ to, link: `/reset?token=${randomBytes(16).toString('hex')}` });
const footer = () => `© ${new Date().getFullYear()} Tea Shop`;

test('reset mail', () => {
  expect(resetMail('ann@example.com')).toMatchSnapshot();
});

test('footer', () => {
  expect(footer()).toMatchSnapshot();
});
