import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { expect, test } from 'vitest';
import { fixture, Project } from '../runners/project.js';

const executablePath =
  process.env.CHROMIUM ??
  process.env.PATH.split(delimiter)
    .map((folder) => join(folder, 'chromium'))
    .find(existsSync);

const CONFIG = `import { playwright } from '@vitest/browser-playwright';
const launchOptions = { executablePath: ${JSON.stringify(executablePath)}, args: ['--disable-gpu', '--disable-quic'] };
export default {
  optimizeDeps: { include: ['@testing-library/user-event'] },
  test: {
    globals: true,
    setupFiles: ['snapsieve/vitest'],
    browser: { enabled: true, headless: true, screenshotFailures: false, provider: playwright({ launchOptions }), instances: [{ browser: 'chromium' }] },
  },
};`;

const EXACT = `import 'snapsieve/vitest/exact';
test('a browser has the stored snapshot and the clocks for evidence', () => {
  expect([crypto.randomUUID(), new Date()].map(String).join()).toMatchInlineSnapshot(\`"<uuid>,<date js>"\`);
  expect(new Date(1.9e12 + 1)).toMatchInlineSnapshot(\`2030-03-17T17:46:40.001Z\`);
  vi.useFakeTimers({ now: 1.9e12 + 2e4 });
  expect(new Date(1.9e12 + 2)).toEqualFiltered(new Date(1.9e12 + 2));
  expect(new Date(1.9e12 + 2)).not.toEqualFiltered(new Date(1.9e12 + 3));
  vi.useRealTimers();
});`;

test("Vitest's browser mode runs it in headless Chromium", async () => {
  expect(executablePath, 'install chromium, or set CHROMIUM to its path').toBeDefined();
  const files = {
    'dom.test.js': fixture('dom.js'),
    'browser.test.js': fixture('browser.js'),
    'strict.test.js': fixture('browserStrict.js'),
    'forms.test.js': fixture('forms.js'),
    'exact.test.js': EXACT,
    'vitest.config.js': CONFIG,
  };
  const { status, output, passed } = await new Project({ runner: 'vitest', host: 'browser' }, files).run();
  expect(status, output).toBe(0);
  expect(passed).toHaveLength(23);
  expect(output).not.toMatch(/externalized|unexpectedly reloaded/);
  expect(output).toContain("without Node's inspector");
});
