import { test } from 'vitest';
import { fixturesOverride, selfChecking } from '../runners/scenarios.js';
import { describeRunner } from './runners.js';

const variants = Object.fromEntries(['forks', 'threads', 'vmThreads'].map((pool) => [pool, { config: { pool } }]));
const formats = [{ printBasicPrototype: true, escapeString: true, maxWidth: 3 }];
const newFormats = [
  { singleQuote: true, quoteKeys: false, escapeString: true },
  { min: true, indent: 0, printBasicPrototype: true, maxDepth: 3 },
];

describeRunner('Vitest 3', { runner: 'vitest', host: 'older' }, { variants, formats });
describeRunner('Vitest 4', { runner: 'vitest', host: 'current' }, { variants, formats });
describeRunner(
  'Vitest 5 on Node 24',
  { runner: 'vitest', host: 'newer' },
  { variants, formats: [...formats, ...newFormats] },
);

test.each(['older', 'newer'])("a fixture's overrides hold for its scope on the %s host", (host) =>
  fixturesOverride({ runner: 'vitest', host }),
);

const imported = { 'setup.js': "import 'snapsieve/vitest';" };
const unisolated = { setupFiles: ['./setup.js'], isolate: false, maxWorkers: 1, minWorkers: 1 };

test('Vitest 5 keeps overrides apart under isolate: false', () =>
  selfChecking(
    { runner: 'vitest', host: 'newer', config: unisolated },
    ['overrides', 'overrides', 'retries'],
    imported,
  ));

test('Vitest 3 keeps them apart too, and says where it cannot', () => {
  const file = (name) => `import { format, omit } from 'snapsieve';
import { overrideRules } from 'snapsieve/vitest';
overrideRules(omit('${name}'));
const left = () => format({ x: 1, y: 1, z: 1 }).match(/\\w(?=")/g).join('');
test('own', () => overrideRules(omit('z')));
test('next', () => expect(left()).toBe('xyz'.replace('${name}', '')));
describe.concurrent('hooks', () => {
  beforeEach(() => expect(() => overrideRules(omit('z'))).toThrow(/^snapsieve: .*cannot tell which test.*withRules.*sieve/));
  test('a', () => expect(left()).toContain('z'));
});`;
  return selfChecking({ runner: 'vitest', host: 'older', config: unisolated }, [], {
    ...imported,
    'x.test.js': file('x'),
    'y.test.js': file('y'),
  });
});
