// The logs of one run go in, and come out as its assertions, and as a list of all that went wrong or was missed.
import { closeSync, openSync, readdirSync, readFileSync, readSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { knowSecrets } from '../../../diagnose/secrets/secrets.js';
import { cached } from '../../../platform/support/shared.js';
import type { ConditionName } from '../conditions/table.js';
import type { Assertion, Failure, Launch, LogLine, Opening, Plan, Printed, RuleUse, Setting } from '../protocol.js';
import { ADAPTERS } from '../runners/adapters.js';
import { shownPath } from '../../terminal/text.js';
import type { Ending } from './processes.js';

/** One start of a runner, with what it said of itself. */
export interface Runner extends Launch, Setting {
  readonly hasEnded: boolean;
  readonly endedAt: number;
}

/** How one run differs from the suite as it is. */
export interface Variant extends Pick<Plan, 'files' | 'vouched'> {
  readonly conditions?: readonly ConditionName[];
  /** Counts the shuffles. The first reverses the order, so that no test follows one that it followed before. */
  readonly draw?: number;
}

/** A process that was killed may have left half a line. */
function linesOf(file: string): LogLine[] {
  const texts = readFileSync(file, 'utf8').split('\n').slice(0, -1);
  return texts.map((text) => JSON.parse(text) as LogLine);
}

export class Run {
  readonly conditions: readonly ConditionName[];
  /** By key, in the order in which they ran. A loop gives one key several. */
  readonly assertions = new Map<string, Assertion[]>();
  readonly rules: RuleUse[] = [];
  readonly failures: Failure[] = [];
  readonly notes: string[] = [];
  readonly runners: Runner[] = [];
  readonly openings: Opening[] = [];
  /** The test files that ran, each with the first runner that ran it. */
  readonly files = new Map<string, Runner>();
  readonly filesWithSkips = new Set<string>();
  readonly endedAt = Date.now();
  /** How often each file was probed, less how often a runner reported it. */
  private readonly unreported = new Map<string, number>();
  private hasEscape = false;

  constructor(
    readonly variant: Variant,
    readonly startedAt: number,
    readonly ending: Ending,
    folder: string,
  ) {
    this.conditions = variant.conditions ?? [];
    const logs = (ending: string): string[] =>
      readdirSync(folder).flatMap((name) => (name.endsWith(ending) ? join(folder, name) : []));
    this.addFileLogs(logs('.log').map(linesOf));
    for (const file of logs('.runner')) this.addRunnerLog(linesOf(file), statSync(file).mtimeMs);
    this.addWhatWasMissed();
  }

  all(): Assertion[] {
    return [...this.assertions.values()].flat();
  }

  runnerOf({ file, runner }: Assertion): Runner {
    return this.files.get(file) ?? this.runners.find((own) => own.runner === runner)!;
  }

  /**
   * Whether a snapshot that changed at some time was written by a runner without the probe. While a probed runner is at
   * work, it was a test or the user. And what a probed runner went on to read, a step of the script has built for it.
   */
  mayHaveEscaped(file: string, time = this.endedAt): boolean {
    if (this.hasEscape) return true;
    const isDuring = ({ startedAt, endedAt, hasEnded }: Runner): boolean =>
      time >= startedAt && (!hasEnded || time <= endedAt);
    const isRead = this.all().some((own) => file === (own.storage.kind === 'inline' ? own.file : own.storage.file));
    return !this.runners.some(isDuring) && !(isRead && this.runners.every(({ startedAt }) => startedAt > time));
  }

  /** A script may run one file twice under one config. The second time, its assertions get other keys. */
  private addFileLogs(logs: readonly LogLine[][]): void {
    const opened = logs.flatMap(([first, ...lines]) => (first && 'opening' in first ? { ...first, lines } : []));
    const repeats = new Map<string, number>();
    for (const { opening, lines } of opened.sort((a, b) => a.opening.time - b.opening.time)) {
      const name = `${opening.project} ${opening.file}`;
      const repeat = repeats.set(name, (repeats.get(name) ?? 0) + 1).get(name)!;
      this.openings.push(opening);
      this.count(opening.file, 1);
      for (const line of lines) {
        if ('rule' in line) this.rules.push(line.rule);
        if (!('assertion' in line)) continue;
        knowSecrets(line.assertion.secrets);
        const [key, id] = [line.assertion.key, line.assertion.id].map((own) => `${own} ${repeat}`);
        cached(this.assertions, key, () => []).push({ ...line.assertion, key, id });
      }
    }
  }

  private addRunnerLog(lines: readonly LogLine[], endedAt: number): void {
    const runner = { hasEnded: false, endedAt } as Runner;
    for (const line of lines) {
      if ('launch' in line) this.runners.push(Object.assign(runner, line.launch));
      else if ('setting' in line) Object.assign(runner, line.setting, runner.isFiltered && { isFiltered: true });
      else if ('ended' in line) Object.assign(runner, { hasEnded: true });
      else if ('note' in line) this.notes.push(line.note);
      else if ('failure' in line) this.failures.push(line.failure);
      else if ('escaped' in line) this.addEscape({ problem: `${line.escaped} ran without the probe` });
      else if ('ran' in line) {
        cached(this.files, line.ran, () => runner);
        this.count(line.ran, -1);
        if (line.hasSkips) this.filesWithSkips.add(line.ran);
      }
    }
  }

  private count(file: string, step: number): void {
    this.unreported.set(file, (this.unreported.get(file) ?? 0) + step);
  }

  private addEscape(failure: Failure): void {
    this.hasEscape = true;
    this.failures.push({ ...failure, isFatal: true });
  }

  private addWhatWasMissed(): void {
    const { failure, timedOutAfter, cacheHit, report, output } = this.ending;
    const fatal = (problem: string, words?: string): void => void this.failures.push({ problem, words, isFatal: true });
    const failed = new Set(this.failures.flatMap(({ file, test }) => (test === undefined ? file : [])));
    const unfinished = this.runners.filter(({ hasEnded }) => !hasEnded);
    for (const [file, count] of this.unreported) {
      if (count < 0 && !failed.has(file)) this.addEscape({ file, problem: 'it ran without the probe' });
      // A runner that was cut short has reported none of its files.
      if (count > 0 && !failed.has(file) && unfinished.length === 0 && this.variant.files?.includes(file) !== false)
        this.failures.push({ file, problem: 'its process ended early', isFatal: true });
    }
    if (report) this.addEscape({ problem: 'a runner ran without the probe', words: report });
    if (cacheHit) fatal("a task was taken from a task runner's cache", cacheHit);
    if (timedOutAfter)
      return fatal(`the tests did not end within ${Math.round(timedOutAfter)} s, which --timeout sets`, output);
    const names = unfinished.map(
      ({ runner, cwd }) => `${ADAPTERS[runner].title}${cwd === process.cwd() ? '' : ` in ${shownPath(cwd)}`}`,
    );
    if (names.length > 0)
      fatal(`${[...new Set(names)].join(' and ')} ended early${failure ? `, with ${failure}` : ''}`, output);
    else if (failure) fatal(`the script failed with ${failure}`, output);
  }
}

/** Only what differs between runs is ever read back. */
export function printedBy({ printedAt: [file, offset, length] }: Assertion): Printed {
  const [descriptor, bytes] = [openSync(file, 'r'), Buffer.alloc(length)];
  readSync(descriptor, bytes, 0, length, offset);
  closeSync(descriptor);
  return JSON.parse(bytes.toString()) as Printed;
}
