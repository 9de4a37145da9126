// `index.ts` for CommonJS, which is how Jest loads it. A bundle for a browser has no sandbox to leave.
import globals = require('../platform/support/globals.js');
import loader = require('../runners/shared/loadEngine.js');

const { api } = globals.mainGlobal() ? loader.loadEngine() : (require('./engine.js') as loader.Engine);

export = Object.defineProperty({ ...api }, '__esModule', { value: true });
