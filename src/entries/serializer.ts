import { type Serializer, serializer } from '../engine/print/serializer.js';
import '../platform/host/libraries/preload.js';
import { markSetUp } from '../platform/host/testFile.js';

markSetUp();

// Jest reads a `snapshotSerializers` module itself as the serializer, so its two functions are exports.

/**
 * The serializer's `test`, for Jest.
 *
 * @example snapshotSerializers: ['snapsieve/serializer']
 */
export const test: Serializer['test'] = serializer.test;

/**
 * The serializer's `serialize`, for Jest.
 *
 * @example snapshotSerializers: ['snapsieve/serializer']
 */
export const serialize: Serializer['serialize'] = serializer.serialize;

/**
 * Vitest reads a `snapshotSerializers` module's default export.
 *
 * @example test: { snapshotSerializers: ['snapsieve/serializer'] }
 */
export default serializer;
