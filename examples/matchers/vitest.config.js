export default { test: { setupFiles: ['snapsieve/vitest', './setup.js'] } };
