import { mask, sieve } from 'snapsieve';
import { expect, test } from 'vitest';

const runJobs = async () => ({ jobs: ['lint', 'build'].map((name) => ({ name, took: performance.now() })) });

test('toBeStable finds the flaky member, and names the rule to add', async () => {
  await expect(expect(runJobs).toBeStable()).rejects.toThrow("mask('took', { expect: (n) => n >= 0 })");
  await expect(sieve(runJobs, mask('took', { expect: (n) => n >= 0 }))).toBeStable();
});
