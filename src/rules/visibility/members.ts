import { FLAGS, type MemberFlags } from '../../model/members/flags.js';
import { A_BOOLEAN, checkOptions } from '../../platform/support/check.js';
import { callLabel, makeRule, type Rule } from '../rule.js';

/**
 * Says which kinds of member are candidates. Flags merge one by one across scopes.
 *
 * @example members({ nonPublic: true })
 */
export function members(flags: MemberFlags): Rule {
  checkOptions('members', flags, Object.fromEntries(FLAGS.map((flag) => [flag, A_BOOLEAN])));
  const given = Object.fromEntries(Object.entries(flags).filter(([, value]) => value !== undefined));
  return makeRule(callLabel('members', flags), { kind: 'members', flags: given });
}
