// Runs inside the user's runner, where tests may stub `fs` and the environment.
import { readText, withRealFs } from '../../platform/host/fs.js';
import { realProcess } from '../../platform/host/node.js';
import { messageOf } from '../../platform/support/errors.js';
import { type LogLine, type Plan, PLAN_VARIABLE, type Printed } from '../protocol.js';

/** The plan of this run. */
export function readPlan(): Plan | undefined {
  const file = realProcess?.env[PLAN_VARIABLE];
  return file ? (JSON.parse(readText(file)) as Plan) : undefined;
}

/** The log of one test file. Each line is written at once, since a runner may kill its workers. */
export class Log {
  private readonly name: string;
  private offset = 0;

  constructor({ folder }: Plan) {
    this.name = `${folder}/${realProcess!.getBuiltinModule('node:crypto').randomUUID()}`;
  }

  add(line: LogLine): void {
    this.append('log', JSON.stringify(line));
  }

  /** Returns where it went. */
  keep(printed: Printed): [string, number, number] {
    const start = this.offset;
    this.offset += this.append('printed', JSON.stringify(printed));
    return [`${this.name}.printed`, start, this.offset - start];
  }

  private append(ending: string, text: string): number {
    return withRealFs((fs) => {
      const descriptor = fs.openSync(`${this.name}.${ending}`, 'a');
      try {
        return fs.writeSync(descriptor, `${text}\n`);
      } finally {
        fs.closeSync(descriptor);
      }
    });
  }
}

/** A test's own message is left out, since a diff in it would show members that the rules hide. */
export const FAILED = 'the test failed';

export function firstLineOf(error: unknown): string {
  return messageOf(error).trim().split('\n')[0];
}
