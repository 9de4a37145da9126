// `serializer.ts` for CommonJS, which is how Jest loads it.
import jest = require('../runners/jest/loadEngine.js');

const { api, markSetUp } = jest.loadEngine();

markSetUp();

export = Object.defineProperty({ default: api.serializer, ...api.serializer }, '__esModule', { value: true });
