import type { Place } from '../../engine/decide/place.js';
import { namesIn } from '../explain/find.js';
import { Report } from '../explain/report.js';
import { table } from '../explain/table.js';
import { callLabel } from '../../rules/rule.js';
import { check, checkNoMore } from '../../platform/support/check.js';
import { describe, quote } from '../../platform/support/describe.js';
import { sieveError } from '../../platform/support/errors.js';
import { isObject, typeName } from '../../platform/support/kinds.js';
import { nearest } from '../../platform/support/nearest.js';
import { failure, type MatcherContext, type MatcherResult } from './shared/context.js';

const NAME = 'toHaveVisibleMembers';

export function toHaveVisibleMembers(
  this: MatcherContext,
  received: unknown,
  names: readonly (string | symbol | number)[],
  ...extra: unknown[]
): MatcherResult {
  check(NAME, 'its names', names, {
    wanted: "an array of member names, such as ['id', 'name']",
    accepts: (value) =>
      Array.isArray(value) && value.every((name) => ['string', 'symbol', 'number'].includes(typeof name)),
  });
  checkNoMore(NAME, extra, 'Pass the names as one array.');
  const report = new Report(received);
  const { root } = report.view;
  if (!isObject(root.value) && typeof root.value !== 'function') {
    throw sieveError(
      `${NAME}() got a value that prints as ${typeName(root.value)}, which has no members. Pass an object to expect().`,
    );
  }
  const members = root.decision!.children;
  // Its real name, that name as it is masked, and a new one from `rename`.
  const aliases = new Map(
    members.map((place): [Place, unknown[]] => [place, [place.name, report.nameOf(place), place.decision!.key?.node]]),
  );
  const isCalled = (place: Place, name: unknown): boolean => aliases.get(place)!.includes(name);
  const visible = members.filter((place) => report.stateOf(place) !== 'hidden');
  const unexpected = visible.filter((place) => !names.some((name) => isCalled(place, name)));
  const missing = names.filter((name) => !visible.some((place) => isCalled(place, name)));
  const whyMissing = (name: string | symbol | number): string => {
    const hidden = members.find((place) => isCalled(place, name));
    if (hidden) return `hidden: ${report.reasonOf(hidden)}`;
    const near = nearest(String(name), namesIn(report, members)).at(0);
    return `no such member${near === undefined ? '' : `; did you mean ${quote(near)}?`}`;
  };
  const call = callLabel(NAME, names);
  const pass = unexpected.length + missing.length === 0;
  const differences = (): string[][] => [
    ...missing.map((name) => ['missing', describe(name), whyMissing(name)]),
    ...unexpected.map((place) => [
      'unexpected',
      describe(report.nameOf(place)),
      `${report.stateOf(place)}: ${report.reasonOf(place)}`,
    ]),
  ];
  const message = (): string =>
    pass
      ? failure(
          this,
          call,
          'Expected the visible members not to be exactly these, but they are.',
          'Change the list, or drop .not.',
        )
      : failure(
          this,
          call,
          'Expected exactly these members to be shown or masked, but found:',
          table(differences(), '  '),
          'Update the list, or use omit() to hide a member and keep() to bring one back.',
        );
  return { pass, message };
}
