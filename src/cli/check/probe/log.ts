// Runs inside the user's test files, where tests may stub `fs`.
import type * as Fs from 'node:fs';
import { withRealFs } from '../../../platform/host/fs.js';
import { realProcess } from '../../../platform/host/node.js';
import type { Assertion, LogLine, Plan, Printed } from '../protocol.js';

/** Returns the number of bytes. */
function append(fs: typeof Fs, file: string, line: LogLine | Printed): number {
  const descriptor = fs.openSync(file, 'a');
  try {
    return fs.writeSync(descriptor, `${JSON.stringify(line)}\n`);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** The log of one test file. Each line is written at once, since a runner may kill its workers. */
export class Log {
  private readonly name: string;
  private offset = 0;

  constructor({ folder }: Plan) {
    this.name = `${folder}/${realProcess!.getBuiltinModule('node:crypto').randomUUID()}`;
  }

  add(line: LogLine): void {
    withRealFs((fs) => append(fs, `${this.name}.log`, line));
  }

  addAssertion(assertion: Omit<Assertion, 'printedAt'>, printed: Printed): void {
    withRealFs((fs) => {
      const [file, start] = [`${this.name}.printed`, this.offset];
      this.offset += append(fs, file, printed);
      append(fs, `${this.name}.log`, { assertion: { ...assertion, printedAt: [file, start, this.offset - start] } });
    });
  }
}
