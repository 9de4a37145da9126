// All that a snapshot needs in a test file that imports nothing from this package. Vitest starts a process for
// each file, and this loads in two thirds of the time that the whole engine takes.
export { formatText } from './print/format.js';
export { serializer } from './print/serializer.js';
