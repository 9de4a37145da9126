// `snapsieve check` starts this in place of Vitest's own command.
import { fileURLToPath } from 'node:url';
import { runVitest } from '../cli/check/runners/vitest/hook.js';
import { messageOf } from '../platform/support/errors.js';

const setupFile = fileURLToPath(import.meta.url.replace(/\.js$/, 'Setup.js'));

await runVitest(process.argv.slice(2), setupFile).catch((error) => console.error(messageOf(error)));
// A test may have left a handle open.
process.exit();
