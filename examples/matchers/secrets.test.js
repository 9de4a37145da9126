import { expect, test } from 'vitest';

const session = { user: { name: 'ann', passwordHash: '$2b$10$abc' }, accessToken: 'eyJhbGciOi' };

test('a secret never reaches a snapshot', () => {
  expect(session).toConcealMember(['passwordHash', 'accessToken']);
  // A new member fails here until somebody decides that it may be stored.
  expect(session.user).toHaveVisibleMembers(['name']);
  expect(session).toMatchInlineSnapshot(`
    {
      "accessToken": "<secret>",
      "user": {
        "name": "ann",
      },
    }
  `);
});
