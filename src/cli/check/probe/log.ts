// Runs inside the user's runner, where tests may stub `fs` and the environment.
import type * as Fs from 'node:fs';
import { readText, withRealFs } from '../../../platform/host/fs.js';
import { realProcess } from '../../../platform/host/node.js';
import { messageOf } from '../../../platform/support/errors.js';
import { type Assertion, type LogLine, type Plan, PLAN_VARIABLE, type Printed } from '../protocol.js';

/** The plan of this run. */
export function readPlan(): Plan | undefined {
  const file = realProcess?.env[PLAN_VARIABLE];
  return file ? (JSON.parse(readText(file)) as Plan) : undefined;
}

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

/** A test's own message is left out, since a diff in it would show members that the rules hide. */
export const FAILED = 'the test failed';

export function firstLineOf(error: unknown): string {
  return messageOf(error).trim().split('\n')[0];
}
