// All that `import … from 'snapsieve'` gives.
export * from './core.js';
export { presets } from './packs/index.js';
export { explain } from './diagnose/explain/explain.js';
export { matchers } from './diagnose/matchers/index.js';
export { serializer } from './engine/print/serializer.js';
export type { Explanation } from './diagnose/explain/explain.js';
export type { ExplainedMember, MemberState } from './diagnose/explain/report.js';
export type { SieveMatchers } from './diagnose/matchers/index.js';
export type { StableOptions } from './diagnose/matchers/toBeStable.js';
export type { Serializer } from './engine/print/serializer.js';
