// One test file's assertions go in, whatever the runner, and come out as lines of its log.
import { type Shape, shapeOf } from '../../../diagnose/advice/shape.js';
import { Decisions } from '../../../diagnose/explain/report.js';
import { knowSecrets, secretVariables } from '../../../diagnose/secrets/secrets.js';
import { textOf } from '../../../engine/print/format.js';
import type { View } from '../../../engine/walk/view.js';
import { builtIn, realProcess } from '../../../platform/host/node.js';
import { testClockTimes } from '../../../platform/host/testClock.js';
import { testFile } from '../../../platform/host/testFile.js';
import { worker } from '../../../platform/host/worker.js';
import { state } from '../../../rules/scopes/state.js';
import { pinnedIn } from '../conditions/table.js';
import type { Assertion, Guess, Plan, RunnerName, Storage } from '../protocol.js';
import { guessesIn } from './guesses.js';
import { Log } from './log.js';
import { RuleUses } from './ruleUses.js';
import { siteOf, Sites } from './sites.js';

/** What became of an assertion. */
export interface Outcome {
  readonly text: string;
  readonly isSame: boolean;
  readonly storage: Storage;
  /** What printed, for a runner that has not shown it to the engine. */
  readonly shape?: Shape;
}

/** A text that was masked before the assertion which may go on to store it. */
export interface Formatted {
  readonly text: string;
  readonly views: readonly View[];
  /** Whether it is the string of a file snapshot, for which that snapshot is evidence. */
  readonly isForFile: boolean;
}

/** A test may format thousands of values and store none. */
const MOST_FORMATTED = 20;

/** The runners store each kind of line break as `\n`. */
const withPlainEnds = (text: string): string => text.replace(/\r\n?/g, '\n').trim();

export class Probe {
  /** Whether the walks are the probe's own, in a project that has not set snapsieve up. */
  isStandingIn = false;
  private readonly log: Log;
  private readonly project: string;
  private readonly file: string;
  private readonly counts = new Map<string, number>();
  private readonly ruleUses = new RuleUses((rule) => this.log.add({ rule }));
  private readonly sites = new Sites();
  private views: View[] | undefined = undefined;
  private formatted: Formatted[] = [];

  /**
   * @param config tells the runner's configs and projects apart
   * @param sharesGlobals whether the runner does not isolate its test files
   */
  constructor(
    private readonly plan: Plan,
    private readonly runner: RunnerName,
    config: string,
    file: string,
    private readonly sharesGlobals = false,
  ) {
    const { env } = realProcess!;
    this.log = new Log(plan);
    this.file = builtIn('path')!.resolve(file);
    this.project = `${runner} ${config} ${env.npm_lifecycle_event ?? ''}`;
    this.log.add({
      opening: { file: this.file, project: this.project, time: worker.now(), pinned: pinnedIn(env, plan) },
    });
    this.listen();
  }

  /** Has the engine tell this probe of all that it prints from now on. */
  listen(): void {
    testFile().vouched = this.plan.vouched?.[this.file]?.join('\n');
    state().onView = (view: View) => {
      this.views?.push(view);
      this.ruleUses.note(new Decisions(view));
    };
    state().onFormatted = (formatted: Formatted) => {
      if (this.views === undefined) this.formatted = [...this.formatted.slice(1 - MOST_FORMATTED), formatted];
    };
  }

  /** Runs an assertion, and logs it. */
  record(test: string, stored: string | undefined, earlier: Error | undefined, assert: () => Outcome): void {
    const { project, file, runner } = this;
    const id = JSON.stringify([project, file, test, this.counts.set(test, (this.counts.get(test) ?? 0) + 1).get(test)]);
    const views: View[] = (this.views = []);
    let outcome: Outcome;
    try {
      outcome = assert();
    } finally {
      this.views = undefined;
    }
    const { text, isSame, storage } = outcome;
    const formatted = this.takeFormatted(text);
    views.push(...formatted.flatMap((own) => (own.isForFile ? own.views : [])));
    // Another serializer may have had the last word, and then only its text is known.
    const isText = (own: string): boolean => withPlainEnds(own) === withPlainEnds(text);
    const view = views.find((own) => isText(own.text) || isText(textOf(own)));
    const variables = secretVariables();
    knowSecrets(variables);
    const ids = {};
    const shape = view ? shapeOf(view, ids) : (outcome.shape ?? text);
    const sites = this.sites.find(earlier);
    const isSetUp = !this.isStandingIn && (testFile().isSetUp || views.length > 0);
    const guesses: Guess[] = formatted
      .flatMap((own) => (own.isForFile ? [] : own.views))
      .flatMap((own) => guessesIn(new Decisions(own)).map((guess) => ({ ...guess, isFormatted: true })));
    const assertion: Omit<Assertion, 'printedAt'> = {
      id,
      key: JSON.stringify([project, file, test, sites[0]]),
      file,
      test,
      site: sites[0],
      caller: sites.findLast((site) => site.file === file),
      hash: realProcess!.getBuiltinModule('node:crypto').createHash('sha1').update(text).digest('base64'),
      verdict: stored === undefined ? 'missing' : (['differs', 'same'] as const)[Number(isSame)],
      storage,
      runner,
      set: isSetUp ? testFile().set : undefined,
      guesses: view ? [...guessesIn(new Decisions(view)), ...guesses] : guesses,
      secrets: variables.filter((value) => text.includes(value)),
      hasOwnClock: testClockTimes().length > 0,
      sharesGlobals: this.sharesGlobals,
      configuredAt: siteOf(state().configuredAt?.()),
    };
    const other = isSame || stored === undefined ? undefined : bare(stored, storage);
    this.log.addAssertion(assertion, { text, shape, ids, stored: other });
  }

  /** Those since the last assertion that stand in this one's text. */
  private takeFormatted(text: string): Formatted[] {
    const plain = (own: string): string => own.replace(/\\|\s/g, '');
    const whole = this.formatted.length > 0 ? plain(text) : '';
    const found = this.formatted.filter((own) => whole.includes(plain(own.text)));
    this.formatted = [];
    return found;
  }
}

/** A stored snapshot without the line breaks that a runner puts around it. */
export function bare(stored: string, { kind }: Pick<Storage, 'kind'>): string {
  return kind === 'file' ? stored : stored.replace(/^\n([^]*)\n$/, '$1');
}
