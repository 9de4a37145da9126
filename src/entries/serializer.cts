// `serializer.ts` for CommonJS, which is how Jest loads it.
import loader = require('../runners/shared/loadEngine.js');

const { api, markSetUp } = loader.loadEngine();

markSetUp();

export = Object.defineProperty({ default: api.serializer, ...api.serializer }, '__esModule', { value: true });
