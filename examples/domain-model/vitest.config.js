export default { test: { setupFiles: ['snapsieve/vitest/strict'] } };
