module.exports = { setupFilesAfterEnv: ['snapsieve/jest'], testMatch: ['**/jest.test.js'] };
