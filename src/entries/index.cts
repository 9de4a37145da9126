// `index.ts` for CommonJS, which is how Jest loads it. A bundle for a browser has no sandbox to leave.
import globals = require('../platform/support/globals.js');
import jest = require('../runners/jest/loadEngine.js');

const { api } = globals.mainGlobal() ? jest.loadEngine() : (require('./engine.js') as jest.Engine);

export = Object.defineProperty({ ...api }, '__esModule', { value: true });
