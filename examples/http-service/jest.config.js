module.exports = { setupFilesAfterEnv: ['snapsieve/jest/strict'], testMatch: ['**/jest.test.js'] };
