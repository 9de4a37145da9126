import { expect, test } from 'vitest';
import { exactProject, findsEachCause, mendsEachKind } from './scenarios.js';
import { Project } from '../../runners/project.js';

test('check finds each cause in Vitest', () => findsEachCause({ runner: 'vitest' }));

test('check --write mends each kind of assertion in Jest', () => mendsEachKind({ runner: 'jest' }));

test.each([
  [['--wirte'], 'there is no option --wirte. Did you mean --write?'],
  [['--vary', 'clok'], "--vary does not take 'clok'. Did you mean clock?"],
  [['--fail-on', ''], "--fail-on does not take ''."],
  [['--seed', 'x'], '--seed takes a whole number'],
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
  expect(stdout.match(/^ {2}--[\w-]+/gm).join('')).toBe('  --write  --json  --runner  --vary  --fail-on  --seed');
  expect(status).toBe(0);
});
