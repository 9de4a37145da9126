// `vitestExact.ts` for CommonJS, which is what Yarn's resolver gives Vitest for a setup file.
import loader = require('../runners/shared/loadEngine.js');

const { findVitest, overrideRules, setUpVitest } = loader.loadEngine();

setUpVitest(findVitest(), 'exact');

export = { overrideRules };
