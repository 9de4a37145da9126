// The search for causes, on made-up flakes, where thousands of runs cost nothing.
import { expect, test } from 'vitest';
import { CONDITION_NAMES } from '../../../src/cli/check/conditions/table.js';
import { blame } from '../../../src/cli/check/findings/blame.js';
import { seeded } from '../../support/seeded.js';

/** The causes, and how many runs the search took. The text is known to differ with everything changed. */
function search(differs, all = CONDITION_NAMES) {
  const outcomes = [{ conditions: all, isWhole: true, text: 'other' }];
  for (;;) {
    const { causes, next } = blame(outcomes, all, true);
    if (causes) return { causes: [...causes].sort().join(), runs: outcomes.length - 1 };
    outcomes.push({ ...next, text: differs(next) ? 'other' : undefined });
    expect(outcomes.length).toBeLessThan(30);
  }
}

test('any set of conditions that each change the text is named, and no other', () => {
  for (let bits = 1; bits < 2 ** CONDITION_NAMES.length; bits++) {
    const guilty = CONDITION_NAMES.filter((_, at) => bits & (1 << at));
    const { causes } = search(({ conditions }) => conditions.some((name) => guilty.includes(name)));
    expect(causes).toBe(guilty.sort().join());
  }
});

test.each(CONDITION_NAMES)('%s is named when it is the only one that is changed', (name) => {
  expect(search(({ conditions }) => conditions.length > 0, [name]).causes).toBe(name);
});

test('two conditions that only do it together are both named', () => {
  expect(search(({ conditions }) => conditions.includes('clock') && conditions.includes('zone')).causes).toBe(
    'clock,zone',
  );
});

test('the order takes three more runs, and the clock five', () => {
  expect(['order', 'clock'].map((name) => search(({ conditions }) => conditions.includes(name)).runs)).toEqual([3, 5]);
});

test('what depends on the other files is blamed on the order', () => {
  expect(search(({ isWhole }) => !isWhole).causes).toBe('order');
  expect(search(({ isWhole, conditions }) => isWhole && conditions.includes('order')).causes).toBe('order');
});

test('what differs by chance in one run of five is nearly always a rerun', () => {
  const random = seeded(1);
  const verdicts = Array.from({ length: 2000 }, () => search(() => random() < 0.2).causes);
  expect(verdicts.filter((causes) => causes === 'rerun').length).toBeGreaterThan(1850);
});
