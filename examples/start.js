// Prints one value without and with snapsieve, then runs the HTTP example under both runners.
import { execSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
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
