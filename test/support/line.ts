import { exact, format, reset, strict } from '../../src/entries/index.js';

/** A snapshot on one line, with no trailing commas or padding. */
export function oneLine(text) {
  return text
    .replace(/,\n\s*(?=[\]}])/g, '')
    .replace(/(?<=[[{])\n\s*/g, '')
    .replace(/\n\s*/g, ' ');
}

export function line(value, ...rules) {
  return oneLine(format(value, ...rules));
}

/** A snapshot under `strict` alone, on one line. */
export function strictLine(value, ...rules) {
  return line(value, reset, strict, rules);
}

/** A snapshot under `exact` alone, on one line. */
export function exactLine(value, ...rules) {
  return line(value, reset, exact, rules);
}

/** A message with each test file and line in it written as HERE. */
export function withoutLocations(message) {
  return message.replace(/[\w/.]+\.test\.ts:\d+/g, 'HERE');
}

/** The message of what a function throws. */
export function thrownBy(fn) {
  try {
    fn();
  } catch (error) {
    return withoutLocations(error.message);
  }
  throw new Error('nothing was thrown');
}

export const A = '0b9f6c1e-3d2a-4c5b-8e7f-1a2b3c4d5e6f';
export const B = 'f47ac10b-58cc-4372-a567-0e02b2c3d479';
export const C = '7c9e6679-7425-40de-944b-e07fc1f90ae7';
