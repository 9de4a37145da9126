// An assertion's findings go in, and come out as what is to be done about it, or as why nothing may be.
import { codeOf, type Remedy } from '../../../../diagnose/advice/remedy.js';
import { concealed } from '../../../../diagnose/secrets/secrets.js';
import type { Finding } from '../../findings/finding.js';
import { printedBy } from '../../launch/run.js';
import type { Assertion } from '../../protocol.js';
import { unseenDifference } from '../judge/unseen.js';
import type { Project } from './project.js';

export interface Task {
  readonly assertion: Assertion;
  /** The findings that it settles. */
  readonly findings: readonly Finding[];
  readonly remedies: readonly Remedy[];
  /** Masked constants to spell out. */
  readonly revealed: readonly string[];
  readonly needsClock: boolean;
}

/** `undefined` if there is nothing to do. @param bearsClock whether its test's clock may be set */
export function taskFor(assertion: Assertion, all: readonly Finding[], bearsClock: boolean): Task | undefined {
  const remediesOf = ({ fix }: Finding): readonly Remedy[] | undefined => {
    if (fix?.clock === undefined || bearsClock) return fix?.remedies;
    return fix.clock.otherwise && !assertion.hasOwnClock ? [fix.clock.otherwise] : undefined;
  };
  const findings = all.filter(remediesOf);
  if (findings.length === 0 || assertion.set === undefined) return undefined;
  const remedies = [...new Set(findings.flatMap((finding) => remediesOf(finding)!))];
  return {
    assertion,
    findings,
    remedies: [...new Map(remedies.map((remedy) => [codeOf(remedy), remedy])).values()],
    revealed: findings.flatMap(({ fix }) => fix!.revealed ?? []),
    needsClock: bearsClock && findings.some(({ fix }) => fix!.clock),
  };
}

/** Where its stored snapshot differs for a reason that no run has shown. */
export function realChangeIn({ assertion, remedies }: Task, project: Project): string | undefined {
  if (assertion.verdict !== 'differs') return undefined;
  const others = new Map(project.flakes.get(assertion)?.others.map((other) => [other.hash, other]));
  others.delete(assertion.hash);
  const texts = (): string[] => [...others.values()].map((other) => printedBy(other).text);
  const variesByClock = project.findingsOf(assertion).some(({ kind, fix }) => kind === 'varies' && fix?.clock);
  const path = unseenDifference(printedBy(assertion), texts, remedies, variesByClock);
  return path && concealed(path);
}
