import '../platform/host/libraries/preload.js';
import { joinTestFile } from '../platform/host/testFile.js';

export * from '../api.js';

joinTestFile();
