import { randomUUID } from 'node:crypto';
import { pick, sieve } from 'snapsieve';
import { afterAll, expect, test } from 'vitest';
import { startShop } from './service.js';

const shop = await startShop();
afterAll(shop.stop);

test('an order is created', async () => {
  const response = await fetch(`${shop.url}/orders`, { method: 'POST', body: '{ "skus": ["tea", "jam"] }' });
  // Ids, dates and the port are fresh on every run. The numbers show that each line points at its order.
  expect({ body: await response.json(), response: sieve(response, pick('status', 'headers.location')) })
    .toMatchInlineSnapshot(`
      {
        "body": {
          "createdAt": "<date iso>",
          "id": "<uuid 1>",
          "lines": [
            {
              "id": "<uuid>",
              "orderId": "<uuid 1>",
              "sku": "tea",
            },
            {
              "id": "<uuid>",
              "orderId": "<uuid 1>",
              "sku": "jam",
            },
          ],
          "shippedAt": null,
          "url": "http://127.0.0.1:<port>/orders/<uuid 1>",
        },
        "response": Response {
          "headers": Headers {
            "location": "/orders/<uuid 1>",
          },
          "status": 201,
        },
      }
    `);
});

test('an unknown order is not found', async () => {
  const response = await fetch(`${shop.url}/orders/${randomUUID()}`);
  expect([response.status, await response.json()]).toMatchInlineSnapshot(`
    [
      404,
      {
        "error": "no order <uuid>",
      },
    ]
  `);
});
