import type { Flag, MemberFlags } from '../members/flags.js';
import type { Shield } from '../tree/nodes.js';
import { drops, entriesOf, type Entry, type EntryOf, isDropper } from './entry.js';

/** What the rules with no selector add up to at one place. Lists have the latest rule first. */
export interface Ambience {
  readonly flags: MemberFlags;
  readonly flagSetters: Readonly<Partial<Record<Flag, Entry>>>;
  readonly order: EntryOf<'orderKeys'> | undefined;
  readonly showsClassNames: boolean;
  readonly rounding: EntryOf<'round'> | undefined;
  readonly scrubbers: readonly EntryOf<'scrub'>[];
  /** Matches any text in which a scrubber that has a clue could find something. */
  readonly clues: RegExp;
  readonly presenters: readonly EntryOf<'present'>[];
  readonly classRules: readonly EntryOf<'forClass'>[];
  readonly decorators: Entry | undefined;
  /** Set below a `reset` or `without` that covers only part of the value. */
  readonly shield: Shield | undefined;
}

export function ambienceOf(entries: readonly Entry[]): Ambience {
  const flags: MemberFlags = {};
  const flagSetters: Partial<Record<Flag, Entry>> = {};
  for (const entry of entriesOf(entries, 'members').reverse()) {
    Object.assign(flags, entry.action.flags);
    for (const flag of Object.keys(entry.action.flags)) flagSetters[flag as Flag] = entry;
  }
  const droppers = entries.filter(isDropper);
  const scrubbers = entriesOf(entries, 'scrub');
  return {
    flags,
    flagSetters,
    order: entriesOf(entries, 'orderKeys').at(0),
    showsClassNames: entriesOf(entries, 'classNames').at(0)?.action.shown ?? true,
    rounding: entriesOf(entries, 'round').at(0),
    scrubbers,
    clues: new RegExp(scrubbers.flatMap(({ action }) => action.detector.clue ?? []).join('|')),
    presenters: entriesOf(entries, 'present'),
    classRules: entriesOf(entries, 'forClass'),
    decorators: entriesOf(entries, 'decorators').at(0),
    shield: droppers.length === 0 ? undefined : (author) => droppers.some((dropper) => drops(dropper, author as Entry)),
  };
}
