// What varies goes in, and comes out as findings, each with what to do about it.
import { isBelow } from '../../../diagnose/advice/bulk.js';
import { adviceFor, type Suggestion } from '../../../diagnose/advice/suggest.js';
import { excerpts } from '../../../diagnose/matchers/toBeStable.js';
import { cached } from '../../../platform/support/shared.js';
import { exact } from '../../../rules/presets/exact/index.js';
import { flattenRules } from '../../../rules/rule.js';
import { CONDITION_NAMES, isToHold } from '../conditions/table.js';
import { printedBy, type Run, type Runner } from '../launch/run.js';
import type { Script } from '../launch/script.js';
import type { Assertion } from '../protocol.js';
import { ADAPTERS } from '../runners/adapters.js';
import type { Cause } from './blame.js';
import type { Flake } from './causes.js';
import { about, type Finding } from './finding.js';
import { pinningAdvice } from './pinning.js';
import { AS_PRINTED, replayOf } from './replica.js';

/** From this many call sites, or this many assertions, one rule for the suite is better than one for each. */
const [MANY_SITES, MANY_ASSERTIONS] = [10, 50];
const TIME = "'2026-01-15T12:00:00Z'";

function holdingAdvice(causes: readonly Cause[], runner: Runner, script: Script): string {
  const clock = `Set the test's clock, since a mask would hide a wrong date too:\n${ADAPTERS[runner.runner].setClock(TIME)}`;
  return [causes.includes('clock') && clock, pinningAdvice(causes, runner, script)].filter(Boolean).join('\n');
}

/** `undefined` where no rule is needed. */
function suggestionsFor({ assertion, samples }: Flake): readonly Suggestion[] | undefined {
  // Where snapsieve is not set up, the rules are for once it is.
  const rules = assertion.set ? AS_PRINTED : flattenRules('check', [AS_PRINTED, exact]);
  const distinct = new Map(samples.map((sample) => [sample.hash, sample]));
  const runs = [...distinct.values()].map((sample) => replayOf(printedBy(sample).shape, rules));
  return new Set(runs.map(({ report }) => report.view.text)).size > 1 ? adviceFor(runs, rules).suggestions : undefined;
}

function ruleAdvice(codes: readonly string[] | undefined, isSetUp: boolean, runner: Runner): string {
  const setUp = ADAPTERS[runner.runner].setUpAdvice(runner.hasProjects === true);
  if (codes === undefined && !isSetUp) return `Set snapsieve up, which masks this: ${setUp}.`;
  if (!codes?.length) return 'No safe rule exists. Make the value repeatable, or snapshot a part of it.';
  const first = isSetUp ? 'If that is noise, add' : `Set snapsieve up: ${setUp}. Then add`;
  return `${first} to sieve() or overrideRules():\n${codes.join(', ')}`;
}

function findingsOf(flake: Flake, runner: Runner, script: Script): Finding[] {
  const { assertion, paths } = flake;
  const needsPin = (causes: Iterable<Cause>): boolean => [...causes].some(isToHold);
  const pinned = [...paths].flatMap(([path, { causes }]) => (needsPin(causes) ? path : []));
  const all = pinned.length < paths.size ? suggestionsFor(flake) : undefined;
  const suggestions = all?.filter(({ covers }) => !covers?.some((path) => pinned.includes(path)));
  // What one `omit` takes away is one finding.
  const holders = suggestions?.flatMap(({ holder }) => holder ?? []) ?? [];
  const findings = new Map<string, Finding>();
  for (const [leaf, varying] of paths) {
    const path = (!pinned.includes(leaf) && holders.find((holder) => isBelow(leaf, holder))) || leaf;
    const causes = (['rerun', ...CONDITION_NAMES] as const).filter((cause) => varying.causes.includes(cause));
    const own = suggestions?.filter(({ covers, holder }) =>
      holder ? holder === path : !covers?.length || covers.includes(path),
    );
    const rules = needsPin(causes) ? [] : (own?.length === 0 ? suggestions : own)?.map(({ code }) => code);
    const advice = needsPin(causes)
      ? holdingAdvice(causes, runner, script)
      : ruleAdvice(rules, assertion.set !== undefined, runner);
    cached(findings, path, (): Finding => ({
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

export function variesFindings(flakes: readonly Flake[], first: Run, script: Script): Finding[] {
  const findings = flakes.flatMap((flake) => findingsOf(flake, first.runnerOf(flake.assertion), script));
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
