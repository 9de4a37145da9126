import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { inject } from 'vitest';

export const fixture = (name) => readFileSync(join(import.meta.dirname, 'fixtures', name), 'utf8');

/** The option that names a runner's setup files. */
export const setupKeyOf = (runner) => (runner === 'jest' ? 'setupFilesAfterEnv' : 'setupFiles');

/** The environment of a user's shell: nothing of this run's runner, CI or colours. */
export function cleanEnv(extra = {}) {
  const isOurs = (name) =>
    /^(VITEST|JEST|CI$|NODE_ENV|NODE_OPTIONS|FORCE_COLOR|NO_COLOR|GITHUB_ACTIONS|npm_(?!config_(registry|cafile)))/.test(
      name,
    );
  return { ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !isOurs(name))), ...extra };
}

export async function exec(command, args, cwd, env) {
  const child = spawn(command, args, { cwd, env: cleanEnv(env) });
  let [raw, stdout] = ['', ''];
  child.stdout.on('data', (chunk) => (stdout += chunk));
  for (const stream of [child.stdout, child.stderr]) stream.setEncoding('utf8').on('data', (chunk) => (raw += chunk));
  const [status] = await once(child, 'close');
  return { status, stdout, output: stripVTControlCharacters(raw) };
}

/**
 * A user's project, run by a real runner process. Its files are written as ES modules that import
 * from `snapsieve/RUNNER` and use `mocker` for `vi` or `jest`, and are adapted to the runner.
 */
export class Project {
  constructor({ runner, host = 'current', config = {}, vite = {}, isEsm = false, scripts }, files = {}) {
    Object.assign(this, { runner, isEsm, modules: join(inject('base'), host, 'node_modules') });
    this.folder = mkdtempSync(join(inject('base'), host, 'project-'));
    // Vite serves files from outside a project only within a workspace, and the host's packages are outside.
    writeFileSync(join(this.folder, '..', 'pnpm-workspace.yaml'), '');
    // It would make pnpm the package manager, but the nearer lockfile decides.
    if (scripts) this.write('package-lock.json', '{}');
    const isCjs = runner === 'jest' && !isEsm;
    this.write('package.json', JSON.stringify({ type: isCjs ? 'commonjs' : 'module', scripts }));
    if (runner === 'jest') {
      const cacheDirectory = join(inject('base'), 'jest-cache');
      const defaults = { setupFilesAfterEnv: ['snapsieve/jest'], transform: {}, prettierPath: null, cacheDirectory };
      this.write('jest.config.json', JSON.stringify({ ...defaults, ...config }));
    } else if (runner === 'vitest') {
      const test = { setupFiles: ['snapsieve/vitest'], globals: true, ...config };
      this.write('vitest.config.js', `export default ${JSON.stringify({ ...vite, test })};`);
    }
    for (const [name, text] of Object.entries(files)) {
      let code = text.replaceAll('/RUNNER', `/${runner}`).replaceAll('mocker.', runner === 'jest' ? 'jest.' : 'vi.');
      if (isCjs && name.endsWith('.js'))
        code = code.replace(
          /^import (?:(\{[^}]*\}) from )?('.*');/gm,
          (_, names, id) => `${names ? `const ${names.replaceAll(' as ', ': ')} = ` : ''}require(${id});`,
        );
      if (isEsm && text.includes('mocker.')) code = `import { jest } from '@jest/globals'; ${code}`;
      this.write(name, code);
    }
  }

  write(name, text) {
    mkdirSync(dirname(join(this.folder, name)), { recursive: true });
    writeFileSync(join(this.folder, name), text);
  }

  read(name) {
    return readFileSync(join(this.folder, name), 'utf8');
  }

  /** The stored snapshots, which are then removed. */
  takeSnapshots() {
    const folder = join(this.folder, '__snapshots__');
    const texts = readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'utf8')]);
    rmSync(folder, { recursive: true });
    return Object.fromEntries(texts);
  }

  /** The command that starts the runner, on the host's own Node if it has one. */
  command() {
    const node = join(this.modules, 'node', 'bin', 'node');
    const script = join(this.modules, this.runner === 'jest' ? 'jest/bin/jest.js' : 'vitest/vitest.mjs');
    return [existsSync(node) ? node : process.execPath, ...(this.isEsm ? ['--experimental-vm-modules'] : []), script];
  }

  /** Runs `snapsieve check`. With `--json`, its findings come parsed. */
  async check(args = [], env = {}) {
    const result = await exec(...this.checkCommand(args), this.folder, env);
    return { ...result, ...(args.includes('--json') && result.stdout !== '' && JSON.parse(result.stdout)) };
  }

  checkCommand(args) {
    return [this.command()[0], [join(this.modules, 'snapsieve/dist/esm/cli.js'), 'check', ...args]];
  }

  /** Every file of the project with its text, to tell whether any has changed. */
  contents() {
    const files = readdirSync(this.folder, { recursive: true, withFileTypes: true }).filter((item) => item.isFile());
    const names = files.map(({ parentPath, name }) => relative(this.folder, join(parentPath, name)));
    return Object.fromEntries(
      names.filter((name) => !name.includes('node_modules')).map((name) => [name, this.read(name)]),
    );
  }

  async run(args = [], env = {}) {
    const report = join(this.folder, 'report.json');
    rmSync(report, { force: true });
    const reporting =
      this.runner === 'jest'
        ? ['--json', `--outputFile=${report}`, '--runInBand']
        : ['run', '--reporter=default', '--reporter=json', `--outputFile.json=${report}`];
    const [command, ...rest] = this.command();
    const result = await exec(command, [...rest, ...reporting, ...args], this.folder, env);
    const files = existsSync(report) ? JSON.parse(readFileSync(report, 'utf8')).testResults : [];
    const tests = files.flatMap(({ assertionResults }) => assertionResults);
    if (files.length === 0 || files.some(({ assertionResults }) => assertionResults.length === 0)) {
      throw new Error(`a test file did not run:\n${result.output}`);
    }
    const titles = (wanted) =>
      tests
        .filter(({ status }) => status === wanted)
        .map(({ title }) => title)
        .sort();
    return { ...result, tests, passed: titles('passed'), failed: titles('failed') };
  }
}
