export default { test: { setupFiles: ['snapsieve/vitest/strict', './setup.js'] } };
