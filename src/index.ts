import { offerEngine } from './host/engine.js';
import { joinTestFile } from './host/entry.js';
import { matchers } from './matchers/index.js';
import { format, formatText } from './print/format.js';
import { serializer } from './print/serializer.js';

joinTestFile();
offerEngine({ serializer, matchers, format, formatText });

export * from './core.js';
export { presets } from './packs/index.js';
