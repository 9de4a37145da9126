import type { Remedy } from '../../../diagnose/advice/remedy.js';
import { shownPath } from '../../terminal/text.js';
import type { Assertion } from '../protocol.js';
import type { Cause } from './blame.js';

/** What `--write` can do about a finding. */
export interface Fix {
  readonly remedies: readonly Remedy[];
  /** A masked constant to spell out. */
  readonly revealed?: string;
  /** If the test's clock is to be set: what to do instead where the tests cannot bear that. */
  readonly clock?: { readonly otherwise: Remedy | undefined };
  /** What is left of the finding afterwards. */
  readonly rest?: Finding;
}

/** What does not apply is `null`, or an empty list. `--json` prints the members up to `advice`. */
export interface Finding {
  readonly kind: 'varies' | 'masked' | 'unused' | 'unchecked';
  readonly file: string | null;
  readonly line: number | null;
  readonly test: string | null;
  readonly path: string | null;
  readonly causes: readonly Cause[];
  readonly values: readonly string[];
  readonly advice: string;
  readonly assertion?: Assertion;
  /** The path with `[*]` for each index. For markup, `path` names the elements instead. */
  readonly column?: string;
  readonly fix?: Fix;
  /** Whether no rule may hide it, so that its snapshot must not be recorded either. */
  readonly isRace?: boolean;
  /** Whether nobody can tell what else was missed, so that the exit code is 2 whatever was found. */
  readonly isFatal?: boolean;
}

export const NOWHERE = { file: null, line: null, test: null, path: null, causes: [], values: [] };

/** The members that all findings about an assertion have. */
export function about(assertion: Assertion): Omit<Finding, 'kind' | 'advice'> {
  const { file, test, site, caller } = assertion;
  // In a shared helper, the line that calls it says more.
  const line = (site?.file === caller?.file ? site : caller)?.line ?? null;
  return { ...NOWHERE, file: shownPath(file), line, test, assertion };
}
