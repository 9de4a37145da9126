import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { exec, Project } from '../runners/project.js';

const AUTHOR = ['-c', 'user.name=test', '-c', 'user.email=test@example.com', '-c', 'commit.gpgsign=false'];

/** A user's project that is a real git repository. */
export class Repository extends Project {
  constructor(options = { runner: 'none' }, files = {}) {
    super(options, files);
    this.write('.gitignore', 'node_modules\nreport.json\n');
    this.git('init', '-q', '-b', 'main');
    this.cli = join(this.modules, 'snapsieve/dist/esm/cli.js');
  }

  git(...args) {
    return execFileSync('git', [...AUTHOR, ...args], { cwd: this.folder, encoding: 'utf8', stdio: 'pipe' });
  }

  put(files) {
    for (const [name, text] of Object.entries(files)) this.write(name, text);
    return this;
  }

  commit(files = {}) {
    this.put(files).git('add', '-A');
    this.git('commit', '-q', '--allow-empty', '-m', 'test');
    return this;
  }

  snapsieve(args, env, folder = '') {
    return exec(process.execPath, [this.cli, ...args], join(this.folder, folder), env);
  }

  async changes(...args) {
    const { stdout, status, output } = await this.snapsieve(['diff', '--json', ...args]);
    if (status !== 0) throw new Error(output);
    return JSON.parse(stdout).changes;
  }

  /** The project's files, without git's own. */
  files() {
    return Object.fromEntries(
      Object.entries(this.contents()).filter(([name]) => !/^\.git\/|^report\.json$/.test(name)),
    );
  }
}

export const summaryOf = (changes) =>
  changes.map(({ kind, member, warnings }) => [kind, member, ...warnings].join(' '));
