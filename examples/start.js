// Prints one value without and with snapsieve, runs the HTTP example under both runners, mends a flaky suite, and finds
// a regression among updated snapshots.
import { execSync, spawnSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { exact, format, reset } from 'snapsieve';

class Order {
  id = randomUUID();
  createdAt = new Date();
  dueAt = new Date('2027-02-10T09:20Z');
  lines = [{ orderId: this.id, sku: 'tea' }];
  receipt = `${process.cwd()}/out/${this.id}.pdf`;
  shippedAt = null;
  _cache = new Map();
}

const order = new Order();
console.log(`Without snapsieve:\n\n${format(order, reset)}\n\nWith snapsieve:\n\n${format(order, reset, exact)}\n`);
execSync('npm test', { cwd: `${import.meta.dirname}/http-service`, stdio: 'inherit' });

/** Plays a story in a copy of an example. */
function inCopyOf(example, play) {
  const cwd = mkdtempSync(`${import.meta.dirname}/.copy-`);
  const snapsieve = (...args) => {
    console.log(`\nIn a copy of examples/${example}: npx snapsieve ${args.join(' ')}\n`);
    const cli = `${import.meta.dirname}/node_modules/snapsieve/dist/esm/cli.js`;
    const { status, stdout } = spawnSync(process.execPath, [cli, ...args], {
      cwd,
      encoding: 'utf8',
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    console.log(stdout);
    return { status, stdout };
  };
  try {
    cpSync(`${import.meta.dirname}/${example}`, cwd, {
      recursive: true,
      filter: (path) => !path.endsWith('node_modules'),
    });
    play(cwd, snapsieve);
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

inCopyOf('flaky', (cwd, snapsieve) => {
  if (snapsieve('check', '--write').status !== 0) throw new Error('check --write did not mend the example');
  console.log(`The test file is now:\n\n${readFileSync(`${cwd}/shop.test.js`, 'utf8')}`);
});

inCopyOf('helpdesk', (cwd, snapsieve) => {
  execSync(
    'git init -q && git add . && git -c user.name=a -c user.email=a@example.com -c commit.gpgsign=false commit -qm before',
    { cwd },
  );
  console.log(
    "Tickets get an accountId, a comment gets the account's id for its author by mistake, and vitest -u runs.",
  );
  const code = readFileSync(`${cwd}/tickets.js`, 'utf8');
  const changed = code
    .replace('requesterId:', 'accountId: user.accountId, $&')
    .replace('authorId: user.id', 'authorId: user.accountId');
  writeFileSync(`${cwd}/tickets.js`, changed);
  execSync('npm test -- -u', { cwd });
  const [report] = /^relinked authorId[^]*?(?=\n```)/m.exec(
    readFileSync(`${import.meta.dirname}/../README.md`, 'utf8'),
  );
  if (!snapsieve('diff').stdout.startsWith(report)) throw new Error("diff did not print the README's report");
});
