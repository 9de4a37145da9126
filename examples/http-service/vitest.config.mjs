export default { test: { setupFiles: ['snapsieve/vitest/exact'], include: ['vitest.test.mjs'] } };
