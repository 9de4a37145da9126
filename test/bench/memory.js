// In a fresh process, prints one value and reports the resident size before it and at the peak, in kilobytes.
import { printersFor } from './printers.js';
import { printerOf, shapes } from './scaling.js';
import { workloads } from './workloads.js';

const [kind, index, detail] = process.argv.slice(2);
const print = kind === 'workload' ? printersFor(workloads[index])[detail] : printerOf(shapes[index]);
const value = kind === 'workload' ? workloads[index].make() : shapes[index][1](Number(detail));
print({ warm: 'up' });
globalThis.gc();
const before = process.memoryUsage.rss() / 1024;
print(value);
console.log(JSON.stringify({ before, peak: process.resourceUsage().maxRSS }));
