// Prints one value without and with snapsieve, runs the HTTP example under both runners, and mends a flaky suite.
import { execSync, spawnSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { cpSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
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

const copy = mkdtempSync(`${import.meta.dirname}/.flaky-`);
try {
  cpSync(`${import.meta.dirname}/flaky`, copy, { recursive: true });
  console.log('In a copy of examples/flaky: npx snapsieve check --write\n');
  const command = [`${import.meta.dirname}/node_modules/snapsieve/dist/esm/cli.js`, 'check', '--write'];
  const { status } = spawnSync(process.execPath, command, { cwd: copy, stdio: 'inherit' });
  const mended = readFileSync(`${copy}/shop.test.js`, 'utf8');
  // The year is left for a person to fix, which is exit code 1.
  if (status !== 1 || !mended.includes('sieve(')) throw new Error('check --write did not mend the example');
  console.log(`\nThe test file is now:\n\n${mended}`);
} finally {
  rmSync(copy, { recursive: true });
}
