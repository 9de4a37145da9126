module.exports = { setupFilesAfterEnv: ['snapsieve/jest/exact'], testMatch: ['**/jest.test.js'] };
