import { beforeEach, expect, test, vi } from 'vitest';
import { format, omit, parseJson } from '../../src/entries/index.js';

const warn = vi.hoisted(() => vi.fn());
vi.mock('../../src/platform/host/fs.js', async (original) => ({ ...(await original()), warnOnce: warn }));
beforeEach(() => warn.mockClear());

test.each([
  ['```json\n{"pin": 1234}\n```', 'it is in a Markdown fence'],
  ['{\n  // the code\n  "pin": 1234\n}', 'it has a comment'],
  ['/* config */ {"pin": 1234}', 'it has a comment'],
  ['{"pin": 1234, "url": "http://a",}', 'it has a trailing comma'],
  ['[{"pin": 1234', 'it is cut short or not well formed'],
])('%j prints as text, with a warning that names the cause and not the text', (body, cause) => {
  expect(format({ body }, parseJson('body'), omit('pin'))).toBe(format({ body }));
  expect(warn).toHaveBeenCalledOnce();
  expect(warn.mock.calls[0][1]).toContain(`cannot read $.body as JSON, because ${cause}.`);
  expect(warn.mock.calls[0][1]).not.toContain('1234');
});

test.each(['[INFO] see http://a', '{name} is here', '```sh\nls\n```', '[1] a note, ]', '{"a":1}'])(
  '%j gets no warning',
  (body) => {
    format({ body }, parseJson('body'));
    expect(warn).not.toHaveBeenCalled();
  },
);
