const { startShop } = require('./service.js');

test('an order can be read back', async () => {
  const shop = await startShop();
  try {
    const created = await fetch(`${shop.url}/orders`, { method: 'POST', body: '{ "skus": ["tea"] }' });
    const response = await fetch(shop.url + created.headers.get('location'));
    expect({ body: await response.json(), response }).toMatchSnapshot();
  } finally {
    shop.stop();
  }
});
