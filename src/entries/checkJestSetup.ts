// `snapsieve check` puts this before the project's own setup files. All else runs outside the sandbox.
import { createRequire } from 'node:module';

const setUp = Reflect.get(globalThis, Symbol.for('snapsieve.probe')) as (globals: unknown) => void;

setUp(createRequire(import.meta.url)('@jest/globals'));
