import { expect, test } from 'vitest';
import { Cart as Refactored } from './after.js';
import { Cart as Original } from './before.js';

test.each([
  ['before', Original],
  ['after', Refactored],
])('one snapshot holds %s the refactoring', (_, Cart) => {
  const cart = new Cart('ann', 0.2);
  cart.add('tea', 300);
  cart.add('jam', 200);
  expect(cart).toMatchInlineSnapshot(`
    Cart {
      "id": "<uuid>",
      "owner": "ann",
      "skus": Set {
        "jam",
        "tea",
      },
      "totalCents": 600,
    }
  `);
});
