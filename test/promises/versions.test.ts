// A snapshot written with a released version passes with this one.
import { beforeAll, describe, expect, test } from 'vitest';
import * as decorators from '../../src/entries/decorators.js';
import * as today from '../../src/entries/index.js';
import { decorateWith, rulesFor, valueFor } from './cases.js';
import { halfWrittenUuid, noiseFor } from './noise.js';
import { FORMAT_VERSIONS, loadReleased } from './released.js';

const CASES = Number(process.env.CASES ?? 1000);

decorateWith(decorators);

/** What a version makes of a case. Of an error, that is its first sentence: advice may improve. */
function outcome(seed, api, read) {
  try {
    return read(valueFor(seed, api), rulesFor(seed + CASES, api));
  } catch (error) {
    if (!error.message.startsWith('snapsieve:')) throw error;
    return `threw ${error.message.split(/\. |\n/)[0]}`;
  }
}

describe.each(Object.entries(FORMAT_VERSIONS))('against format version %s', (version, commit) => {
  let released;
  beforeAll(async () => decorateWith((released = await loadReleased(commit))), 60_000);

  function compare(read) {
    const outcomes = Array.from({ length: CASES }, (_, seed) => {
      const [before, now] = [released, today].map((api) => outcome(seed, api, read(api)));
      if (before !== now) expect(now, `seed ${seed}`).toBe(before);
      return now;
    });
    // The cases have to be varied, and mostly valid.
    expect(new Set(outcomes).size).toBeGreaterThan(CASES / 3);
    expect(outcomes.filter((text) => text.startsWith('threw')).length).toBeLessThan(CASES / 10);
  }

  test('format prints the same', () => compare((api) => api.format));

  // Version 1 had two wrong results: it called a marker shown, and it missed what an Error or a toJSON keeps out of sight.
  test('explain says the same, but for those two', () => {
    let corrected = 0;
    for (let seed = 0; seed < CASES; seed++) {
      const [before, now] = [released, today].map((api) => outcome(seed, api, api.explain));
      if (version !== '1' || typeof before === 'string' || String(before) === String(now)) {
        expect(String(now), `seed ${seed}`).toBe(String(before));
        continue;
      }
      const isMarker = ({ reason }) => reason.startsWith('it prints only as a marker');
      const rows = now.members.filter((row) => !/, unless .* is added$/.test(row.reason));
      const asBefore = rows.map((row, at) =>
        isMarker(row) ? { ...before.members[at], path: row.path, state: 'shown' } : row,
      );
      expect({ members: asBefore, unused: now.unused }, `seed ${seed}`).toEqual(before);
      corrected++;
    }
    expect(corrected).toBeLessThan(CASES / 2);
  });
});

describe('strict and the packs, against format version 2', () => {
  let released;
  beforeAll(async () => decorateWith((released = await loadReleased(FORMAT_VERSIONS[2]))), 60_000);

  const packsOf = ({ presets }) => [presets.ui, presets.http, presets.cli, presets.build, presets.bytes];

  function compare(textFor) {
    const texts = Array.from({ length: CASES }, (_, seed) => {
      const [before, now] = [released, today].map((api) => textFor(seed, api));
      if (before !== now) expect(now, `seed ${seed}`).toBe(before);
      return now;
    });
    expect(new Set(texts).size).toBeGreaterThan(CASES / 3);
  }

  test('values print the same', () =>
    compare((seed, api) => {
      const base = [api.reset, api.strict, seed % 2 === 0 ? [] : packsOf(api)];
      return outcome(seed, api, (value, rules) => api.format(value, base, rules));
    }));

  test('the same UUIDs count as written by a person', () =>
    compare((seed, api) => {
      const uuids = Array.from({ length: 10 }, (_, n) => halfWrittenUuid(seed * 10 + n));
      return api.format(uuids, api.reset, api.strict);
    }));

  test('texts on the edge of each detector print the same', () =>
    compare((seed, api) =>
      api.format(
        noiseFor(seed),
        api.reset,
        seed % 3 === 0 ? api.stable : api.strict,
        seed % 2 === 0 ? [] : packsOf(api),
      ),
    ));
});

describe('exact and all packs, against format version 3', () => {
  let released;
  beforeAll(async () => decorateWith((released = await loadReleased(FORMAT_VERSIONS[3]))), 60_000);

  // An old time with no seconds stays now, where it has the present's time of day. So both get one fixed present.
  beforeAll(() => {
    const workers = ['snapsieve', `snapsieve-${FORMAT_VERSIONS[3]}`].map(
      (name) => globalThis[Symbol.for(`${name}.worker`)],
    );
    const [real, startedAt] = [workers.map((worker) => ({ ...worker })), Date.parse('2027-05-11T03:47:21Z')];
    for (const worker of workers) Object.assign(worker, { startedAt, now: () => startedAt + 500 });
    return () => workers.forEach((worker, at) => Object.assign(worker, real[at]));
  });

  const NAMES = ['ui', 'http', 'cli', 'build', 'bytes', 'forms', 'logs', 'mail', 'credentials'];
  const baseFor = (seed, api) => [api.reset, api.exact, seed % 2 === 0 ? [] : NAMES.map((name) => api.presets[name])];

  test.each([
    ['values', (seed, api) => outcome(seed, api, (value, rules) => api.format(value, baseFor(seed, api), rules))],
    ['texts on the edge of each detector', (seed, api) => api.format(noiseFor(seed), baseFor(seed, api))],
  ])('%s print the same', (_, textFor) => {
    const texts = Array.from({ length: CASES }, (_, seed) => {
      const [before, now] = [released, today].map((api) => textFor(seed, api));
      if (before !== now) expect(now, `seed ${seed}`).toBe(before);
      return now;
    });
    expect(new Set(texts).size).toBeGreaterThan(CASES / 3);
  });
});
