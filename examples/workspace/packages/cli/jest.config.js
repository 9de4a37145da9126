module.exports = { setupFilesAfterEnv: ['snapsieve/jest/exact', '../../rules.cjs'], transform: {} };
