const { randomUUID } = require('node:crypto');
const { once } = require('node:events');
const { serve } = require('@hono/node-server');
const { Hono } = require('hono');

/** Starts a small shop on a free loopback port. */
exports.startShop = async function startShop() {
  const orders = new Map();
  const app = new Hono();

  app.post('/orders', async (c) => {
    const { skus } = await c.req.json();
    const id = randomUUID();
    const lines = skus.map((sku) => ({ id: randomUUID(), orderId: id, sku }));
    orders.set(id, { id, createdAt: new Date(), lines, shippedAt: null, url: `${c.req.url}/${id}` });
    return c.json(orders.get(id), 201, { location: `/orders/${id}` });
  });

  app.get('/orders/:id', (c) => {
    const order = orders.get(c.req.param('id'));
    return order ? c.json(order) : c.json({ error: `no order ${c.req.param('id')}` }, 404);
  });

  const server = serve({ fetch: app.fetch, hostname: '127.0.0.1', port: 0, overrideGlobalObjects: false });
  await once(server, 'listening');
  return { url: `http://127.0.0.1:${server.address().port}`, stop: () => server.close().closeAllConnections() };
};
