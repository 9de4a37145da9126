// Makes a fresh clone usable: installs from the lockfile if that is newer than the install, and builds.
import { execSync } from 'node:child_process';
import { cpSync, rmSync, statSync } from 'node:fs';

const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const isInstalled = changedAt('node_modules/.package-lock.json') >= changedAt('package-lock.json');

// `npm ci` builds too, through the `prepublish` script, and so does an install from git. `prepare` would do the same,
// but npm warns about that one to everyone who installs the tarball.
if (!isInstalled) console.log('Installing from the lockfile…');
const command = isInstalled ? 'npm run -s build' : 'npm ci --include=dev --loglevel=error';
execSync(command, { stdio: ['ignore', 'ignore', 'inherit'] });

// The examples import the package by name, as a user's project does.
const installed = 'examples/node_modules/snapsieve';
rmSync(installed, { recursive: true, force: true });
for (const path of ['package.json', 'dist']) cpSync(path, `${installed}/${path}`, { recursive: true });
