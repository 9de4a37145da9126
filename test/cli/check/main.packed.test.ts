import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { exactProject, mendsEachKind } from './scenarios.js';
import { exec, Project } from '../../runners/project.js';

test('check --write mends each kind of assertion in Jest', () => mendsEachKind({ runner: 'jest' }));

test.each([
  [['--wirte'], 'there is no option --wirte. Did you mean --write?'],
  [['--vary', 'clok'], "--vary does not take 'clok'. Did you mean clock?"],
  [['--fail-on', ''], "--fail-on does not take ''."],
  [['--seed', 'x'], '--seed takes a whole number'],
  [['--runs', '-1'], 'there is no option -1'],
  [['--timeout', '0'], '--timeout takes a number of seconds above 0'],
  [['--script', 'a', '--command', 'b'], 'not both'],
  [['--script', 'unit'], "package.json has no script 'unit'"],
  [['--runner'], 'an option lacks its value'],
  [['a.test.js'], 'put them after --'],
  [['--', '-u'], '-u would record every snapshot again'],
])('check %j says what to do, and exits with 2', async (args, message) => {
  const { status, output, stdout } = await exactProject({ runner: 'jest' }).check(args);
  expect(output).toContain(message);
  expect([status, stdout]).toEqual([2, '']);
});

test('--help names every option', async () => {
  const { status, stdout } = await new Project({ runner: 'jest' }).check(['--help']);
  expect(stdout.match(/^ {2}--[\w-]+/gm).join('')).toBe(
    '  --write  --json  --script  --command  --runner  --vary  --runs  --timeout  --fail-on  --seed',
  );
  expect(status).toBe(0);
});

test('the command alone lists the commands, and knows its version', async () => {
  const [node, [cli]] = new Project({ runner: 'jest' }).checkCommand([]);
  const [alone, version, typo] = await Promise.all(
    [[], ['--version'], ['chekc']].map((args) => exec(node, [cli, ...args])),
  );
  expect([alone.status, alone.stdout.match(/^ {2}\w+/gm).join('')]).toEqual([0, '  check  diff  review']);
  expect([version.status, version.stdout]).toEqual([
    0,
    `${JSON.parse(readFileSync('package.json', 'utf8')).version}\n`,
  ]);
  expect([typo.status, typo.output]).toEqual([2, expect.stringContaining('no command chekc. Did you mean check?')]);
});
