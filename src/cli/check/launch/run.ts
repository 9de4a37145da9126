// What one run of the suite left in its logs.
import { closeSync, openSync, readdirSync, readFileSync, readSync } from 'node:fs';
import { join } from 'node:path';
import { cached } from '../../../platform/support/shared.js';
import type { Condition } from '../options.js';
import type { Assertion, Failure, LogLine, Printed, RuleUse } from '../protocol.js';

export class SuiteRun {
  /** By key, in the order in which they ran. A loop gives one key several. */
  readonly assertions = new Map<string, Assertion[]>();
  readonly rules: RuleUse[] = [];
  readonly failures: Failure[] = [];
  readonly files = new Set<string>();
  /** What the workers really had, as `zone` and `locale`. */
  readonly had = { zone: new Set<string | undefined>(), locale: new Set<string | undefined>() };
  readonly endedAt = Date.now();

  constructor(
    readonly conditions: readonly Condition[],
    readonly startedAt: number,
    folder: string,
  ) {
    const ended = new Set<string>();
    for (const name of readdirSync(folder).filter((name) => name.endsWith('.log'))) {
      // A process that was killed may have left half a line.
      for (const text of readFileSync(join(folder, name), 'utf8').split('\n').slice(0, -1)) {
        const line = JSON.parse(text) as LogLine;
        if ('ended' in line) ended.add(line.ended);
        else this.add(line);
      }
    }
    for (const file of this.files)
      if (!ended.has(file)) this.failures.push({ file, problem: 'its process ended early' });
  }

  all(): Assertion[] {
    return [...this.assertions.values()].flat();
  }

  private add(line: Exclude<LogLine, { ended: string }>): void {
    if ('assertion' in line) cached(this.assertions, line.assertion.key, () => []).push(line.assertion);
    else if ('rule' in line) this.rules.push(line.rule);
    else if ('failure' in line) this.failures.push(line.failure);
    else {
      this.files.add(line.started);
      this.had.zone.add(line.zone);
      this.had.locale.add(line.locale);
    }
  }
}

/** Only what differs between runs is ever read back. */
export function printedBy({ printedAt: [file, offset, length] }: Assertion): Printed {
  const [descriptor, bytes] = [openSync(file, 'r'), Buffer.alloc(length)];
  readSync(descriptor, bytes, 0, length, offset);
  closeSync(descriptor);
  return JSON.parse(bytes.toString()) as Printed;
}
