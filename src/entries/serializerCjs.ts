// `serializer.ts` for CommonJS, which is how Jest loads it. That file has the types.
import { loadEngine } from '../runners/shared/loadEngine.js';

const { api, markSetUp } = loadEngine();

markSetUp();

export const { serialize, test } = api.serializer;
export default api.serializer;
