import { compileSelector, type Reach } from '../model/selectors/compile.js';
import type { Pattern } from '../model/selectors/pattern.js';
import { sieveError } from '../platform/support/errors.js';

/** Compiles the arguments of a rule that takes one selector or more. */
export function selectSome(caller: string, selectors: readonly unknown[], reach: Reach): Pattern[] {
  if (selectors.length === 0) throw sieveError(`${caller}() got no selector. Pass one, as in ${caller}('name').`);
  return compileSelector(caller, selectors, reach);
}

/** Lets a bare `**` match the root too, for rules that a user means to cover the whole value. */
export function includingRoot(patterns: readonly Pattern[]): Pattern[] {
  const isEverything = ({ form, segments }: Pattern): boolean =>
    form === 'path' && segments.length === 2 && segments[0].kind === 'deep' && segments[1].kind === 'anyMember';
  return patterns.some(isEverything) ? [...patterns, { form: 'root', segments: [] }] : [...patterns];
}

export const ONE_SELECTOR = 'Pass several selectors as one array.';
