import { offerEngine } from './host/engine.js';
import { joinTestFile } from './host/entry.js';
import { matchers } from './matchers/index.js';
import { formatText } from './print/format.js';
import { serializer } from './print/serializer.js';

joinTestFile();
offerEngine({ serializer, matchers, formatText });

export * from './core.js';
export { presets } from './packs/index.js';
