import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, realpathSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export const run = (command, args, cwd) => execFileSync(command, args, { cwd, encoding: 'utf8', stdio: 'pipe' });

/** Packs the built package, and makes a folder outside the checkout to work in. */
export function pack() {
  const base = realpathSync(mkdtempSync(join(tmpdir(), 'snapsieve-')));
  const [{ filename }] = JSON.parse(
    run('npm', ['pack', '--json', '--ignore-scripts', '--pack-destination', base], '.'),
  );
  run('tar', ['-xzf', filename], base);
  return { base, tarball: join(base, filename) };
}

/** A folder whose projects see the packed package beside this checkout's own runners and libraries. */
export function linkedHost(base) {
  const modules = join(base, 'current', 'node_modules');
  mkdirSync(modules, { recursive: true });
  for (const name of readdirSync('node_modules').filter((name) => !name.startsWith('.') || name === '.bin')) {
    symlinkSync(realpathSync(join('node_modules', name)), join(modules, name), 'junction');
  }
  cpSync(join(base, 'package'), join(modules, 'snapsieve'), { recursive: true });
}

export default function setup({ provide }) {
  const { base } = pack();
  linkedHost(base);
  provide('base', base);
  return () => rmSync(base, { recursive: true, force: true });
}
