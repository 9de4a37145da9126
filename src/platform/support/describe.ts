import { isPlainObject, isRegExp, typeName } from './kinds.js';

/** A string as a single-quoted literal that can be pasted into code. */
export function quote(text: string): string {
  const escaped = JSON.stringify(text).slice(1, -1);
  return `'${escaped.replace(/\\.|'/g, (found) => ({ '\\"': '"', "'": "\\'" })[found] ?? found)}'`;
}

/** A short description of an argument, for labels and error messages. Runs no getter. */
export function describe(value: unknown, nested = false): string {
  switch (typeof value) {
    case 'string':
      return quote(value);
    case 'bigint':
      return `${value}n`;
    case 'function':
      return value.name || '<function>';
    case 'object':
      return value === null ? 'null' : describeObject(value, nested);
    default:
      return String(value);
  }
}

function describeObject(value: object, nested: boolean): string {
  if (isRegExp(value)) return value.toString();
  if (nested) return `<${typeName(value)}>`;
  if (Array.isArray(value)) return `[${value.map((item) => describe(item, true)).join(', ')}]`;
  if (!isPlainObject(value)) return `<${typeName(value)}>`;
  const members = Object.entries(Object.getOwnPropertyDescriptors(value)).map(
    ([name, descriptor]) => `${name}: ${describe(descriptor.value, true)}`,
  );
  return members.length === 0 ? '{}' : `{ ${members.join(', ')} }`;
}

/** Like `describe`, but says that a function is one. */
export function describeArgument(value: unknown): string {
  return typeof value === 'function' ? `the function ${value.name}`.trim() : describe(value);
}
