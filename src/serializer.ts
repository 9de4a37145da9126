import { type Serializer, serializer } from './print/serializer.js';

/**
 * Jest reads a `snapshotSerializers` module itself as the serializer, so its two functions are exports.
 *
 * @example snapshotSerializers: ['snapsieve/serializer']
 */
export const { test, serialize }: Serializer = serializer;

/**
 * Vitest reads a `snapshotSerializers` module's default export.
 *
 * @example test: { snapshotSerializers: ['snapsieve/serializer'] }
 */
export default serializer;
