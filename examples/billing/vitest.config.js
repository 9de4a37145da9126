export default { test: { setupFiles: ['snapsieve/vitest/exact'], env: { TZ: 'UTC' } } };
