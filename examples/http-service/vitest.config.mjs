export default { test: { setupFiles: ['snapsieve/vitest/strict'], include: ['vitest.test.mjs'] } };
