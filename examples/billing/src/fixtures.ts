// Rows as they would be pasted from a database.
export const customer = { id: '9c4e1f72-5b0a-4d83-a6e9-27d1c8f3b05e' };

export const subscription = {
  id: 'e27b90d4-61fc-4a35-8d07-b94a3c5f18e6',
  createdAt: '2026-03-31T17:03:22.481Z',
  periodEnd: '2026-08-31T17:03:22.481Z',
};

export const price = { id: 'price_1Qx7ZkLm2vR9tHwB4nYc8JdF', productId: 'prod_Rk3Vn8qXw5ZtLb', cents: 1250 };

export const payments = [
  { id: '4f8a2d61-c93e-47b5-9e10-d6b7253ac8f4', at: '2026-06-02T08:41:07.113Z' },
  { id: 'b15d7e39-08a4-4c62-bf93-5e2c61d04a78', at: '2026-07-02T08:39:55.902Z' },
  { id: '73c9b5e0-2fd8-4196-a4c7-90e83b6f5d21', at: '2026-07-19T21:12:40.027Z' },
];
