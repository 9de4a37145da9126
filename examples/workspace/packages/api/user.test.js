import { expect, test } from 'vitest';

const register = (name) => ({ id: crypto.randomUUID(), name, password: 'hunter2' });

test('registers a user', () => {
  expect(register('ann')).toMatchInlineSnapshot(`
    {
      "id": "<uuid>",
      "name": "ann",
    }
  `);
});
