import { compileFunction } from 'node:vm';

/** Runs code as if it were a package's, and returns what it returns. */
export function dependency(code, given = {}) {
  const filename = `${process.cwd()}/node_modules/made-up/index.js`;
  return compileFunction(code, Object.keys(given), { filename })(...Object.values(given));
}
