// `check --write` records a failing snapshot again only where the new rules explain all that differs.
import { expect, test, vi } from 'vitest';
import { isExplained } from '../../../src/cli/check/mend/explained.js';
import { format, unordered } from '../../../src/entries/index.js';

function calledWith(names) {
  const send = vi.fn();
  for (const name of names) send(name);
  return { send };
}

test.each([
  ['the same calls', 'cab', true],
  ['another call', 'cax', false],
  ['one call fewer', 'ca', false],
])("sorting a mock's calls, against a stored snapshot of %s", (_, stored, isRecorded) => {
  const rerecording = {
    stored: format(calledWith(stored)),
    before: [format(calledWith('bac'))],
    after: format(calledWith('bac'), unordered('send[*]')),
    codes: ["unordered('send[*]')"],
    revealed: [],
  };
  expect(isExplained(rerecording)).toBe(isRecorded);
});
