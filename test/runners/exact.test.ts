import { describe, test } from 'vitest';
import { adoption, compiledClasses, evidenceIsLocal, evidenceIsWhole, exactWins } from './exactScenarios.js';

describe.each(['vitest', 'jest'])('%s', (runner) => {
  test('turning exact on changes no stored time or id', () => adoption({ runner }));
  test("evidence comes from a file's own imports and an assertion's own snapshot", () => evidenceIsLocal({ runner }));
  test('mocks, setup files and lazy, raw and glob imports are evidence', () => evidenceIsWhole({ runner }));
  test('exact wins over the other sets', () => exactWins({ runner }));
  test('a compiled class has its modifiers', () => compiledClasses({ runner }));
});
