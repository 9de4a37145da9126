// What varies goes in, and comes out as findings, each with what to do about it.
import { isBelow } from '../../../diagnose/advice/bulk.js';
import { adviceFor, type Suggestion } from '../../../diagnose/advice/suggest.js';
import { excerpts } from '../../../diagnose/matchers/toBeStable.js';
import { cached } from '../../../platform/support/shared.js';
import { exact } from '../../../rules/presets/exact/index.js';
import { flattenRules } from '../../../rules/rule.js';
import { CONDITIONS, type RunnerName } from '../options.js';
import type { Assertion } from '../protocol.js';
import type { Project } from '../launch/project.js';
import { printedBy } from '../launch/run.js';
import { type Flake, TO_PIN } from './causes.js';
import { about, type Cause, type Found } from './finding.js';
import { AS_PRINTED, replayOf } from './replica.js';

/** From this many call sites, or this many assertions, one rule for the suite is better than one for each. */
const [MANY_SITES, MANY_ASSERTIONS] = [10, 50];
const TIME = "'2026-01-15T12:00:00Z'";

const SET_THE_CLOCK: Record<RunnerName, string> = {
  vitest: `vi.useFakeTimers({ now: new Date(${TIME}), toFake: ['Date'] });`,
  jest: `jest.useFakeTimers({ now: new Date(${TIME}) });`,
  node: `t.mock.timers.enable({ apis: ['Date'], now: new Date(${TIME}) });`,
};

const SET_UP: Record<RunnerName, string> = {
  vitest: "add setupFiles: ['snapsieve/vitest/exact'] to the test section of Vitest's config",
  jest: "add setupFilesAfterEnv: ['snapsieve/jest/exact'] to Jest's config",
  node: 'add --import snapsieve/node/exact to the test script',
};

/** The user's own script with the settings in front. Those of a list of commands would reach only the first. */
function pinnedScript(pins: string, { runner, script }: Project): string {
  const command = script ?? (runner === 'node' ? 'node --test' : runner);
  return JSON.stringify(/[&;|]/.test(command) ? `export ${pins} && ${command}` : `${pins} ${command}`);
}

function pinningAdvice(causes: readonly Cause[], project: Project): string {
  const pins = [causes.includes('zone') && 'TZ=UTC', causes.includes('locale') && 'LC_ALL=en_US.UTF-8'].filter(Boolean);
  return [
    causes.includes('clock') &&
      `Set the test's clock, since a mask would hide a wrong date too:\n${SET_THE_CLOCK[project.runner]}`,
    pins.length > 0 && `Pin it in the test script of package.json:\n"test": ${pinnedScript(pins.join(' '), project)}`,
  ]
    .filter(Boolean)
    .join('\n');
}

/** `undefined` where no rule is needed. */
function suggestionsFor({ assertion, samples }: Flake): readonly Suggestion[] | undefined {
  // Where snapsieve is not set up, the rules are for once it is.
  const rules = assertion.set ? AS_PRINTED : flattenRules('check', [AS_PRINTED, exact]);
  const distinct = new Map(samples.map((sample) => [sample.hash, sample]));
  const runs = [...distinct.values()].map((sample) => replayOf(printedBy(sample).shape, rules));
  return new Set(runs.map(({ report }) => report.view.text)).size > 1 ? adviceFor(runs, rules).suggestions : undefined;
}

function ruleAdvice(codes: readonly string[] | undefined, isSetUp: boolean, runner: RunnerName): string {
  if (codes === undefined && !isSetUp) return `Set snapsieve up, which masks this: ${SET_UP[runner]}.`;
  if (!codes?.length) return 'No safe rule exists. Make the value repeatable, or snapshot a part of it.';
  const first = isSetUp ? 'If that is noise, add' : `Set snapsieve up: ${SET_UP[runner]}. Then add`;
  return `${first} to sieve() or overrideRules():\n${codes.join(', ')}`;
}

function findingsOf(flake: Flake, project: Project): Found[] {
  const { assertion, paths } = flake;
  const needsPin = (causes: Iterable<Cause>): boolean => [...causes].some((cause) => TO_PIN.includes(cause));
  const pinned = [...paths].flatMap(([path, { causes }]) => (needsPin(causes) ? path : []));
  const all = pinned.length < paths.size ? suggestionsFor(flake) : undefined;
  const suggestions = all?.filter(({ covers }) => !covers?.some((path) => pinned.includes(path)));
  // What one `omit` takes away is one finding.
  const holders = suggestions?.flatMap(({ holder }) => holder ?? []) ?? [];
  const findings = new Map<string, Found>();
  for (const [leaf, varying] of paths) {
    const path = (!pinned.includes(leaf) && holders.find((holder) => isBelow(leaf, holder))) || leaf;
    const causes = (['rerun', ...CONDITIONS] as const).filter((cause) => varying.causes.has(cause));
    const own = suggestions?.filter(({ covers, holder }) =>
      holder ? holder === path : !covers?.length || covers.includes(path),
    );
    const rules = needsPin(causes) ? [] : (own?.length === 0 ? suggestions : own)?.map(({ code }) => code);
    const advice = needsPin(causes)
      ? pinningAdvice(causes, project)
      : ruleAdvice(rules, assertion.set !== undefined, project.runner);
    cached(findings, path, (): Found => ({
      ...about(assertion),
      kind: 'varies',
      path,
      causes,
      values: excerpts(varying.values),
      advice,
      rules,
    }));
  }
  return [...findings.values()];
}

export function variesFindings(flakes: readonly Flake[], project: Project): Found[] {
  const findings = flakes.flatMap((flake) => findingsOf(flake, project));
  const users = new Map<string, Set<Assertion>>();
  for (const { rules = [], assertion } of findings)
    for (const code of rules) cached(users, code, () => new Set()).add(assertion!);
  const common = [...users].flatMap(([code, assertions]) => {
    const sites = new Set([...assertions].map(({ site, file }) => JSON.stringify(site ?? file)));
    return sites.size >= MANY_SITES || assertions.size >= MANY_ASSERTIONS ? code : [];
  });
  return findings.map((finding) => {
    const { rules = [], assertion } = finding;
    if (assertion!.set === undefined || !rules.some((code) => common.includes(code))) return finding;
    const advice = `Many snapshots need this. Put it in a setup file, or add to the configure() that is there:\nconfigure(${rules.join(', ')});`;
    return { ...finding, advice, rules: [] };
  });
}
