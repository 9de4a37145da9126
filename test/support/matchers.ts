import { stripVTControlCharacters } from 'node:util';
import { expect } from 'vitest';
import { matchers } from '../../src/entries/index.js';
import { withoutLocations } from './line.js';

expect.extend(matchers);

/** The message with which an assertion fails. */
export async function failureOf(assertion) {
  try {
    await assertion();
  } catch (error) {
    return withoutLocations(stripVTControlCharacters(error.message));
  }
  throw new Error('the assertion passed');
}
