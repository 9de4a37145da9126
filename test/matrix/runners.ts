import { describe, expect, test } from 'vitest';
import { adoption, evidenceIsLocal, evidenceIsWhole, exactWins } from '../runners/exactScenarios.js';
import { fixture, Project, setupKeyOf } from '../runners/project.js';
import { dropIn, mainJob, markupDropIn, nothingLeaks, selfChecking, strictEntry } from '../runners/scenarios.js';

const SUITE = ['overrides', 'retries', 'matchers', 'members', 'sockets'];

const MANUAL = `import { matchers, serializer } from 'snapsieve';
expect.addSnapshotSerializer(serializer);
expect.extend(matchers);`;

const ORDERED = `const uuid = () => require('node:crypto').randomUUID();
for (const name of ['a', 'b', 'c', 'd']) test(name, () => expect({ name, ids: new Set([uuid(), uuid()]), at: new Date() }).toMatchSnapshot());`;

/** What has to hold in every version of both runners. */
export function describeRunner(title, options, { variants, formats }) {
  const isJest = options.runner === 'jest';
  const setupKey = setupKeyOf(options.runner);
  const withConfig = (config) => ({ ...options, config });

  describe(title, () => {
    describe.each(Object.entries(variants))('%s', (_, variant) => {
      test('does the main job', () => mainJob({ ...options, ...variant }, ['key']));
      test('has the strict entry', () => strictEntry({ ...options, ...variant }));
      test('has the exact entry', () => exactWins({ ...options, ...variant }));
      test('runs matchers and overrides', () => selfChecking({ ...options, ...variant }, SUITE));
    });

    test('stores and says nothing hidden', () =>
      nothingLeaks(options, options.host === 'current' ? 'strict' : 'exact'));

    if (options.host !== 'current') {
      test('turning exact on changes no stored time or id', () => adoption(options));
      test('evidence is local', () => evidenceIsLocal(options));
      test('evidence is whole', () => evidenceIsWhole(options));
    }

    test('works in jsdom', () =>
      selfChecking(withConfig({ [isJest ? 'testEnvironment' : 'environment']: 'jsdom' }), [
        'dom',
        'matchers',
        'overrides',
      ]));

    test('works with timers faked from the start', async () => {
      const config = isJest
        ? { fakeTimers: { enableGlobally: true } }
        : { setupFiles: ['./fake.js', 'snapsieve/vitest'] };
      await selfChecking(withConfig(config), ['matchers'], { 'fake.js': 'mocker.useFakeTimers();' });
    });

    test('writes the same snapshots under each set-up, shuffled and in shards', async () => {
      const file = isJest ? ORDERED : ORDERED.replace("require('node:crypto')", 'crypto');
      const files = { 'x.test.js': file, 'y.test.js': file, 'main.test.js': fixture('main.js'), 'manual.js': MANUAL };
      const snapshotsOf = async (config, ...runs) => {
        const project = new Project(withConfig(config), files);
        for (const args of runs) expect((await project.run(args)).status).toBe(0);
        return project.takeSnapshots();
      };
      const expected = await snapshotsOf({}, []);
      expect(expected['x.test.js.snap']).toContain('"<uuid 2>"');
      expect(
        await snapshotsOf({}, isJest ? ['--randomize', '--seed=3'] : ['--sequence.shuffle', '--sequence.seed=3']),
      ).toEqual(expected);
      expect(await snapshotsOf({}, ['--shard=2/2'], ['--shard=1/2'])).toEqual(expected);
      expect(await snapshotsOf({ [setupKey]: [], snapshotSerializers: ['snapsieve/serializer'] }, [])).toEqual(
        expected,
      );
      expect(await snapshotsOf({ [setupKey]: ['./manual.js'] }, [])).toEqual(expected);
    });

    test.each([{}, formats.at(-1)])('prints markup as the runner does in the format %j', (format) =>
      markupDropIn(options, format),
    );

    test.each(formats)('changes nothing under configure(reset) and the format %j', (format) => dropIn(options, format));
  });
}
