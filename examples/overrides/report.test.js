import { keep, omit, pick, relativeTime, sieve, withRules } from 'snapsieve';
import { overrideRules } from 'snapsieve/vitest/exact';
import { describe, expect, test } from 'vitest';

const report = () => ({ dueAt: new Date(), durationMs: Math.random(), log: ['started'] });

test('the whole suite masks durations', () => {
  expect(report()).toMatchInlineSnapshot(`
    {
      "dueAt": <date>,
      "durationMs": <number>,
      "log": [
        "started",
      ],
    }
  `);
});

describe('where the log is of no interest', () => {
  overrideRules(omit('log'));

  test('one test measures the date from now', () => {
    overrideRules(relativeTime('dueAt'));
    expect(report()).toMatchInlineSnapshot(`
      {
        "dueAt": <now>,
        "durationMs": <number>,
      }
    `);
  });

  test('the next one does not', () => {
    expect(report()).toMatchInlineSnapshot(`
      {
        "dueAt": <date>,
        "durationMs": <number>,
      }
    `);
  });

  test('a function, or one assertion, can have rules too', () => {
    withRules(keep('log'), () => {
      expect(sieve(report(), pick('log'))).toMatchInlineSnapshot(`
        {
          "log": [
            "started",
          ],
        }
      `);
    });
  });
});
