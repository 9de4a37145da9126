export default { test: { setupFiles: ['snapsieve/vitest'], include: ['vitest.test.mjs'] } };
