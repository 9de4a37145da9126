// What some runs say about one difference goes in. Out come its causes, or the next run that is needed to know them.
// A condition is named only if the text differed twice more with nothing else changed, and held without it.
import type { ConditionName } from '../conditions/table.js';

export type Cause = 'rerun' | ConditionName;
type Conditions = readonly ConditionName[];

/** A run in search of a cause. */
export interface Experiment {
  readonly conditions: Conditions;
  /** Whether it ran all test files, and not only those that have differed. */
  readonly isWhole?: boolean;
}

export interface Outcome extends Experiment {
  /** What it printed there, or `undefined` if that is what the first run printed. */
  readonly text: string | undefined;
}

export type Blame = { readonly causes: readonly Cause[] } | { readonly next: Experiment };

const CHANCE: Blame = { causes: ['rerun'] };
/** The likeliest are split off first, since that takes the fewest runs. */
const LIKELIEST: Conditions = ['order', 'clock'];

function halvesOf(conditions: Conditions): Conditions[] {
  const likely = LIKELIEST.find((name) => conditions.includes(name));
  const first = likely ? [likely] : conditions.slice(0, conditions.length >> 1);
  return [first, conditions.filter((name) => !first.includes(name))];
}

class Search {
  constructor(
    private readonly outcomes: readonly Outcome[],
    /** Whether any test file was left out of the experiments. */
    private readonly isPart: boolean,
  ) {}

  blame(all: Conditions): Blame {
    const mixed = this.outcomes.some(
      (own) => !own.isWhole && this.of(own.conditions).some(({ text }) => !text !== !own.text),
    );
    const plain = this.of([]).flatMap(({ text }) => text ?? []);
    if (mixed || all.length === 0) return CHANCE;
    // It prints another text once the other files are left out, so it depends on what ran before it.
    if (plain.length > 0 && !this.isPart) return CHANCE;
    if (plain.length > 0 && plain.length < 3) return new Set(plain).size > 1 ? CHANCE : { next: { conditions: [] } };
    if (plain.length > 0) return new Set(plain).size > 1 ? CHANCE : { causes: ['order'] };
    const blame = this.among(all);
    if (blame === CHANCE) return all.includes('order') && this.isPart ? this.acrossFiles() : CHANCE;
    const hasHeld = this.outcomes.some(({ text, isWhole }) => text === undefined && !isWhole);
    const differing = this.outcomes.filter(({ text, isWhole }) => text !== undefined && !isWhole).length;
    return !hasHeld && ('causes' in blame || differing >= 2) ? { next: { conditions: [] } } : blame;
  }

  private of(conditions: Conditions, isWhole = false): Outcome[] {
    return this.outcomes.filter((own) => !own.isWhole === !isWhole && own.conditions.join() === conditions.join());
  }

  /** Halves a list of conditions under which the text has differed. */
  private among(conditions: Conditions): Blame {
    if (conditions.length === 1) return this.confirm(conditions);
    const causes: Cause[] = [];
    for (const half of halvesOf(conditions)) if (this.of(half).length === 0) return { next: { conditions: half } };
    const guilty = halvesOf(conditions).filter((half) => this.of(half)[0].text !== undefined);
    for (const half of guilty) {
      const blame = this.among(half);
      if ('next' in blame || blame === CHANCE) return blame;
      causes.push(...blame.causes);
    }
    return guilty.length > 0 ? { causes } : this.together(conditions);
  }

  private confirm(conditions: Conditions): Blame {
    const own = this.of(conditions);
    if (own.some(({ text }) => text === undefined)) return CHANCE;
    return own.length >= 2 ? { causes: conditions } : { next: { conditions } };
  }

  /**
   * The text differs under neither half of the conditions. Either it was chance, or it takes several conditions at
   * once, such as the clock and the zone.
   */
  private together(conditions: Conditions): Blame {
    const own = this.of(conditions);
    if (own.some(({ text }) => text === undefined)) return CHANCE;
    if (own.length < 2) return { next: { conditions } };
    let needed = conditions;
    for (const name of conditions) {
      const rest = needed.filter((other) => other !== name);
      const [outcome] = this.of(rest);
      if (outcome === undefined) return { next: { conditions: rest } };
      if (outcome.text !== undefined) needed = rest;
    }
    return this.confirm(needed);
  }

  /** The test that changes it may be in a file that has not differed itself. */
  private acrossFiles(): Blame {
    const own = this.of(['order'], true);
    const hasDiffered = this.outcomes.some(({ text, isWhole }) => text !== undefined && !isWhole);
    if (hasDiffered || own.some(({ text }) => text === undefined)) return CHANCE;
    return own.length >= 3 ? { causes: ['order'] } : { next: { conditions: ['order'], isWhole: true } };
  }
}

/** @param outcomes starts with the run in which all of the conditions were changed */
export function blame(outcomes: readonly Outcome[], all: Conditions, isPart: boolean): Blame {
  return new Search(outcomes, isPart).blame(all);
}
