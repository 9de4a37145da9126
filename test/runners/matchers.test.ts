import { stripVTControlCharacters } from 'node:util';
import { describe, expect, test } from 'vitest';
import { fixture, Project } from './project.js';
import { selfChecking } from './scenarios.js';

describe.each(['vitest', 'jest'])('%s', (runner) => {
  test('runs the matchers, and their messages point at the rule', async () => {
    const { tests, project } = await selfChecking({ runner }, ['matchers']);
    expect(project.read('__snapshots__/matchers0.test.js.snap').match(/^exports.*/gm)).toEqual([
      expect.stringMatching(/take no snapshot 1`\] = `"the first"`;$/),
    ]);
    const messagesOf = (name) =>
      tests.find(({ title }) => title === `FAILS ${name}`).failureMessages.map(stripVTControlCharacters);
    expect(messagesOf('toShowMember')[0]).toContain(
      "\n  $.password  hidden  omit('password') at matchers0.test.js:3\n",
    );
    expect(messagesOf('toMaskMember')[0]).toContain(
      "expect(received).resolves.toMaskMember('name')\n\nExpected 'name' to be masked",
    );
    expect(messagesOf('toHideMember')[0]).toContain("Did you mean 'password'?");
    expect(messagesOf('toHaveVisibleMembers')[0]).toContain("unexpected  'at'  masked: presets.dates");
    expect(messagesOf('toEqualFiltered')[0]).toContain('-   "name": "bo",\n+   "name": "ann",');
    expect(messagesOf('toBeStable')[0]).toContain("mask('took', { expect: (n) => n >= 0 })");
    expect(messagesOf('a check')[0]).toContain(
      "snapsieve: $.n is 1, which fails the check /^a/ of mask('n') at matchers0.test.js:",
    );
    for (const name of ['a check', 'toHideMember'])
      expect(messagesOf(name)[0]).toMatch(/\n +at .*matchers0\.test\.js:\d+/);
    if (runner === 'vitest') expect(messagesOf('softly')).toHaveLength(2);
    expect(JSON.stringify(tests)).not.toContain('swordfish');
  });

  test("a diff follows the runner's colour setting", async () => {
    const project = new Project({ runner }, { 'a.test.js': fixture('matchers.js') });
    const diffLine = async (env) =>
      (await project.run(['-t', 'toEqualFiltered'], env)).tests
        .flatMap((t) => t.failureMessages)[0]
        .match(/.*"bo".*/)[0];
    expect(await diffLine({ FORCE_COLOR: '1' })).toBe('\x1b[32m-   "name": "bo",\x1b[39m');
    expect(await diffLine({ NO_COLOR: '1' })).toBe('-   "name": "bo",');
  });
});
