export default { test: { environment: 'jsdom', setupFiles: ['snapsieve/vitest/exact'] } };
