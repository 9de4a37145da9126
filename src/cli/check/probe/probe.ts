// One test file's assertions go in, whatever the runner, and come out as lines of its log.
import { Decisions } from '../../../diagnose/explain/report.js';
import { textOf } from '../../../engine/print/format.js';
import type { View } from '../../../engine/walk/view.js';
import { builtIn, realProcess } from '../../../platform/host/node.js';
import { testFile, withStored } from '../../../platform/host/testFile.js';
import { state } from '../../../rules/scopes/state.js';
import type { Assertion, Plan, Shape, Store } from '../protocol.js';
import { guessesIn } from './guesses.js';
import { Log } from './log.js';
import { RuleUses } from './ruleUses.js';
import { shapeOf } from './shape.js';
import { Sites } from './sites.js';

/** What became of an assertion. */
export interface Outcome {
  readonly text: string;
  readonly isSame: boolean;
  readonly store: Store;
  /** What printed, for a runner that has not shown it to the engine. */
  readonly shape?: Shape;
}

export class Probe {
  readonly log: Log;
  /** Whether the walks are the probe's own, in a project that has not set snapsieve up. */
  isStandingIn = false;
  private readonly counts = new Map<string, number>();
  private readonly ruleUses = new RuleUses((rule) => this.log.add({ rule }));
  private readonly sites = new Sites();
  private views: View[] | undefined = undefined;

  constructor(
    private readonly plan: Plan,
    private readonly project: string,
    readonly file: string,
  ) {
    this.log = new Log(plan);
    // A config that pins these wins over what the command has set.
    this.log.add({ started: file, zone: realProcess!.env.TZ, locale: realProcess!.env.LC_ALL });
    state().onView = (view: View) => {
      this.views?.push(view);
      this.ruleUses.note(new Decisions(view));
    };
  }

  /** Runs an assertion, and logs it. */
  record(test: string, stored: string | undefined, earlier: Error | undefined, assert: () => Outcome): void {
    const { project, file } = this;
    const id = JSON.stringify([project, file, test, this.counts.set(test, (this.counts.get(test) ?? 0) + 1).get(test)]);
    const vouched = this.plan.vouched?.[id];
    const views: View[] = (this.views = []);
    let outcome: Outcome;
    try {
      outcome = vouched ? withStored(() => [stored, ...vouched].join('\n'), assert) : assert();
    } finally {
      this.views = undefined;
    }
    const { text, isSame, store } = outcome;
    // Another serializer may have had the last word, and then only its text is known.
    const view = views.find((own) => [own.text, textOf(own)].some((printed) => printed.trim() === text.trim()));
    const shape = view ? shapeOf(view) : (outcome.shape ?? text);
    const sites = this.sites.find(earlier);
    const isSetUp = !this.isStandingIn && (testFile().isSetUp || views.length > 0);
    const assertion: Omit<Assertion, 'printedAt'> = {
      id,
      key: JSON.stringify([project, file, test, sites[0]]),
      file,
      test,
      site: sites[0],
      caller: sites.findLast((site) => site.file === builtIn('path')!.normalize(file)),
      hash: realProcess!.getBuiltinModule('node:crypto').createHash('sha1').update(text).digest('base64'),
      stored: stored === undefined ? 'missing' : (['differs', 'same'] as const)[Number(isSame)],
      store,
      set: isSetUp ? testFile().set : undefined,
      guesses: view ? guessesIn(new Decisions(view)) : [],
    };
    const other = isSame || stored === undefined ? undefined : bare(stored, store);
    this.log.addAssertion(assertion, { text, shape, stored: other });
  }
}

/** A stored snapshot without the line breaks that a runner puts around it. */
export function bare(stored: string, { kind }: Pick<Store, 'kind'>): string {
  return kind === 'file' ? stored : stored.replace(/^\n([^]*)\n$/, '$1');
}
