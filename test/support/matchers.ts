import { expect } from 'vitest';
import { matchers } from '../../src/index.js';

expect.extend(matchers);

/** The message with which an assertion fails. */
export async function failureOf(assertion) {
  try {
    await assertion();
  } catch (error) {
    // eslint-disable-next-line no-control-regex
    return error.message.replace(/\x1b\[\d+m/g, '').replace(/[\w/.]+\.test\.ts:\d+/g, 'HERE');
  }
  throw new Error('the assertion passed');
}
