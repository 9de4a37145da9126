import { offerEngine } from './host/engine.js';
import { joinTestFile } from './host/entry.js';
import { matchers } from './matchers/index.js';
import { format, formatText } from './print/format.js';
import { serializer } from './print/serializer.js';

joinTestFile();
offerEngine({ serializer, matchers, format, formatText });

export * from './core.js';
export { presets } from './packs/index.js';
export { explain } from './explain/explain.js';
export { matchers } from './matchers/index.js';
export { serializer } from './print/serializer.js';
export type { Explanation } from './explain/explain.js';
export type { ExplainedMember, MemberState } from './explain/report.js';
export type { SieveMatchers } from './matchers/index.js';
export type { StableOptions } from './matchers/toBeStable.js';
export type { Serializer } from './print/serializer.js';
