// Prints the peak resident size, in kilobytes, of a fresh process that prints one workload once.
import { printersFor } from './printers.js';
import { workloads } from './workloads.js';

const [index, name] = process.argv.slice(2);
const workload = workloads[index];
const print = printersFor(workload)[name];
const value = workload.make();
print({ warm: 'up' });
globalThis.gc();
print(value);
console.log(process.resourceUsage().maxRSS);
