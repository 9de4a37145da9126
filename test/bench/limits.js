import { execFileSync } from 'node:child_process';

const VALUES = {
  'a doubling graph': 'Array(40).fill().reduce((a) => [a, a], 1)',
  'a huge sparse array': 'new Array(2 ** 32 - 1)',
  'an endless getter chain under keep': "s.sieve(new (class C { get next() { return new C(); } })(), s.keep('next'))",
  'eight billion empty objects, four levels deep': 'Array(4).fill().reduce((a) => Array(300).fill(a), {})',
};

/** How long each runaway value takes to fail under a 2 GB heap. */
export function limits() {
  return Object.entries(VALUES).map(([value, code]) => {
    const script = `const s = require('snapsieve'), value = ${code}, start = performance.now();
      try { s.format(value); } catch ({ message }) { if (message.includes('limit')) console.log(performance.now() - start); }`;
    const ms = parseFloat(execFileSync(process.execPath, ['--max-old-space-size=2048', '-e', script]));
    return { value, 'error after, s': (ms / 1000).toFixed(2) };
  });
}
