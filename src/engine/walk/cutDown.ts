import { safePath } from '../decide/failures.js';
import type { Place } from '../decide/place.js';
import { mask } from '../../rules/printing/mask.js';
import { callLabel, type Rule } from '../../rules/rule.js';
import { members } from '../../rules/visibility/members.js';
import { omit } from '../../rules/visibility/omit.js';
import { pathSegment } from '../../model/selectors/path.js';

/** A rule that might bring a value within the limits. */
interface Cut {
  readonly rule: Rule;
  readonly code: string;
}

function maskAt(selector: string): Cut {
  return { rule: mask(selector), code: callLabel('mask', selector) };
}

/** Rules for a value that ran over a limit at a place, those that hide least first. The last always works. */
export function cutsFor(place: Place): Cut[] {
  const steps = place.steps();
  const top = steps.find(({ kind, level }) => kind !== 'item' && level <= 3);
  const getters = steps.filter(
    ({ isFromClassGetter, keptAt, name }) => isFromClassGetter && keptAt === 0 && typeof name === 'string',
  );
  const names = [...new Set(getters.map(({ name }) => pathSegment(name).replace(/^\./, '')))];
  const noGetters = { getters: false };
  return [
    ...(top ? [maskAt(safePath(top).replace(/\[\d+\]/g, '[*]'))] : []),
    ...(names.length === 0
      ? []
      : [
          { rule: omit(names), code: callLabel('omit', ...names) },
          { rule: members(noGetters), code: callLabel('members', noGetters) },
        ]),
    ...(steps.filter(({ kind }) => kind !== 'item').length > 3 ? [maskAt('$.*.*.*')] : []),
    ...(steps.length > 0 ? [maskAt(steps[0].kind === 'item' ? '$[*]' : '$.*')] : []),
    maskAt('$'),
  ];
}
