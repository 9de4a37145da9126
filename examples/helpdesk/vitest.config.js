export default { test: { setupFiles: ['snapsieve/vitest/exact'] } };
