import { expect, test } from 'vitest';
import { comment, open, signUp } from './tickets.js';

const ann = signUp('Ann');

test.each(['kettle', 'teapot', 'cups', 'invoice', 'refund'])('opens a ticket: %s', (subject) => {
  expect(open(ann, subject)).toMatchSnapshot();
});

test('adds a comment', () => {
  expect(comment(open(ann, 'kettle'), ann, 'It still leaks')).toMatchSnapshot();
});
