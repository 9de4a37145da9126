import { describe, test } from 'vitest';
import { expectMatchersToCompile, RESOLUTIONS } from '../runners/typeCheck.js';

describe.each(RESOLUTIONS)('with %s resolution', (resolution) => {
  test.each([
    ['vitest', 'older'],
    ['@jest/globals', 'older'],
    ['@types/jest', 'older'],
    ['vitest', 'newer'],
  ])('the matchers compile under %s of the %s host', (from, host) => expectMatchersToCompile(host, from, resolution));
});
