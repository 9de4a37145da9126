import { describeRunner } from './runners.js';

const variants = { CJS: {}, ESM: { isEsm: true } };
const formats = [{ printBasicPrototype: true, escapeString: true, maxWidth: 3 }];

describeRunner('Jest 29', { runner: 'jest', host: 'older' }, { variants, formats });
describeRunner('Jest 30', { runner: 'jest', host: 'current' }, { variants, formats });
