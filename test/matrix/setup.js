import { cpSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { linkedHost, pack, run } from '../runners/setup.js';

/** Installs each host from its lockfile, and the tarball into it. */
export default function setup({ provide }) {
  const { base, tarball } = pack();
  linkedHost(base);
  for (const host of ['oldest', 'older', 'newer', 'browser', 'others', 'cloudflare', 'tools']) {
    const folder = join(base, host);
    cpSync(join(import.meta.dirname, 'hosts', host), folder, { recursive: true });
    run('npm', ['install', '--no-save', '--include=dev', '--prefer-offline', tarball], folder);
  }
  provide('base', base);
  provide('tarball', tarball);
  return () => rmSync(base, { recursive: true, force: true });
}
