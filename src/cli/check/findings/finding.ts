import { relative } from 'node:path';
import type { Condition } from '../options.js';
import type { Assertion } from '../protocol.js';

export type Cause = 'rerun' | Condition;

/** As `--json` prints it. What does not apply is `null`, or an empty list. */
export interface Finding {
  readonly kind: 'varies' | 'masked' | 'unused' | 'unchecked';
  readonly file: string | null;
  readonly line: number | null;
  readonly test: string | null;
  readonly path: string | null;
  readonly causes: readonly Cause[];
  readonly values: readonly string[];
  readonly advice: string;
}

/** A finding, with what `--write` needs to know of it. */
export interface Found extends Finding {
  readonly assertion?: Assertion;
  /** The code of the rules that would mend it. */
  readonly rules?: readonly string[];
}

export function shown(file: string): string {
  return relative(process.cwd(), file).replaceAll('\\', '/');
}

/** The members that all findings about an assertion have. */
export function about(assertion: Assertion): Omit<Found, 'kind' | 'advice'> {
  const { file, test, site, caller } = assertion;
  // In a shared helper, the line that calls it says more.
  const line = (site?.file === caller?.file ? site : caller)?.line ?? null;
  return { file: shown(file), line, test, path: null, causes: [], values: [], assertion };
}
