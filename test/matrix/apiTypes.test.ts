import { describe, test } from 'vitest';
import { fixture } from '../runners/project.js';
import { expectMatchersToCompile, expectToCompile, RESOLUTIONS } from '../runners/typeCheck.js';

describe.each(RESOLUTIONS)('with %s resolution', (resolution) => {
  test.each([false, true])(
    'the API compiles with no other types, experimentalDecorators: %s',
    (experimentalDecorators) =>
      expectToCompile(
        { runner: experimentalDecorators ? 'jest' : 'vitest' },
        resolution,
        { 'api.ts': fixture('types/api.ts') },
        { experimentalDecorators, skipLibCheck: false },
      ),
  );

  test.each(['vitest', '@jest/globals', '@types/jest'])('the matchers compile under %s', (from) =>
    expectMatchersToCompile('current', from, resolution),
  );
});
