// A checked suite goes in. It tries the edits, keeps those that help, and gives what is left and what it did.
import { cached } from '../../../platform/support/shared.js';
import type { Checked } from '../check.js';
import { isToHold } from '../conditions/table.js';
import type { Flake } from '../findings/causes.js';
import { about, type Finding } from '../findings/finding.js';
import { failingStored } from '../findings/unchecked.js';
import { counterpart, differs } from '../findings/pairs.js';
import type { Assertion } from '../protocol.js';
import { plural } from '../../terminal/text.js';
import { printedBy, type Run } from '../launch/run.js';
import type { Suite } from '../launch/suite.js';
import { Edits, type Mending } from './edits.js';
import { isExplained } from './explained.js';
import { Files } from './files.js';

export interface Mended {
  readonly findings: readonly Finding[];
  readonly edits: readonly string[];
}

function isMendable({ kind, rules, assertion }: Finding): boolean {
  return assertion?.set !== undefined && (kind === 'masked' || (kind === 'varies' && Boolean(rules?.length)));
}

function whereIs(assertion: Assertion): string {
  const { file, line } = about(assertion);
  return line === null ? file! : `${file}:${line}`;
}

function byId(run: Run): Map<string, Assertion> {
  return new Map(run.all().map((assertion) => [assertion.id, assertion]));
}

class Mender {
  readonly files: Files;
  private readonly edits: Edits;
  private readonly flakes: Map<Assertion, Flake>;
  private mendings: Mending[] = [];
  private readonly declined = new Set<string>();
  private readonly recorded = new Map<Assertion, string>();

  constructor(
    private readonly suite: Suite,
    private readonly checked: Checked,
  ) {
    this.files = new Files(checked.first.startedAt);
    this.edits = new Edits(this.files, checked.first);
    this.flakes = new Map(checked.flakes.map((flake) => [flake.assertion, flake]));
  }

  async mend(): Promise<Mended> {
    this.plan();
    if (this.mendings.length > 0) await this.tryRules();
    if (this.mendings.length > 0) await this.tryRecording();
    this.files.write(this.edits.textsWith(this.mendings, this.recorded));
    const mended = new Set(this.mendings.flatMap(({ findings }) => findings));
    const stillFailing = this.mendings.filter(({ assertion }) => !this.recorded.has(assertion));
    const changes = this.mendings.map(({ assertion, codes, revealed }) => {
      const done =
        codes.length > 0 ? `added ${codes.join(', ')}` : `spelled out ${plural(new Set(revealed).size, 'value')}`;
      return `${whereIs(assertion)}  ${done}, ${this.recorded.has(assertion) ? 'and recorded the snapshot' : 'but did not record the snapshot'}`;
    });
    return {
      findings: [
        ...this.checked.findings.filter((finding) => !mended.has(finding)),
        ...stillFailing.map(({ assertion }) => failingStored(assertion)),
      ],
      edits: [...new Set(changes), ...this.declined],
    };
  }

  private plan(): void {
    const byAssertion = new Map<Assertion, Finding[]>();
    for (const finding of this.checked.findings.filter(isMendable))
      cached(byAssertion, finding.assertion!, () => []).push(finding);
    for (const [assertion, findings] of byAssertion) {
      // It fails for a reason that no finding explains.
      if (assertion.verdict === 'differs' && !findings.some(({ kind }) => kind === 'varies')) continue;
      const mending = this.edits.mendingOf(assertion, findings);
      if (typeof mending === 'string') this.declined.add(`${whereIs(assertion)}  left alone, since ${mending}`);
      else this.mendings.push(mending);
    }
  }

  /** Takes back the mendings that have a fault, and all that share an edit with one. */
  private takeBack(faultOf: (mending: Mending) => string | undefined): void {
    const faults = new Map<unknown, string>();
    const editOf = (mending: Mending): unknown => mending.target?.node ?? mending;
    for (const mending of this.mendings) {
      const { file, storage } = mending.assertion;
      const isOurs = this.files.isOurs(file) && (storage.kind === 'inline' || this.files.isOurs(storage.file));
      const fault = isOurs ? faultOf(mending) : 'a file was edited meanwhile';
      if (fault !== undefined) faults.set(editOf(mending), fault);
    }
    for (const mending of this.mendings.filter((own) => faults.has(editOf(own)))) {
      this.declined.add(`${whereIs(mending.assertion)}  took its edit back, since ${faults.get(editOf(mending))}`);
      this.recorded.delete(mending.assertion);
    }
    this.mendings = this.mendings.filter((mending) => !faults.has(editOf(mending)));
  }

  private testFiles(): string[] {
    return [...new Set(this.mendings.map(({ assertion }) => assertion.file))];
  }

  /** Runs the edited files under fresh conditions, and notes what each mended assertion now prints. */
  private async tryRules(): Promise<void> {
    const { suite, checked, mendings } = this;
    const vouched: Record<string, string[]> = {};
    for (const { assertion, revealed } of mendings) (vouched[assertion.file] ??= []).push(...revealed);
    const variant = { files: this.testFiles(), vouched };
    this.files.write(this.edits.textsWith(mendings));
    const first = await suite.run(variant);
    const conditions = checked.conditions.filter((condition) => !isToHold(condition));
    const others = [
      await suite.run({ ...variant, conditions, draw: 3 }),
      await suite.run({ ...variant, conditions, draw: 4 }),
    ];
    const [now, mended] = [byId(first), new Set(mendings.map(({ assertion }) => assertion))];
    // An edit also reaches the other assertions of its call site, or of its test.
    const touched = checked.first.all().filter((other) => !mended.has(other) && differs(other, now.get(other.id)));
    const isBeside = (a: Assertion, b: Assertion): boolean =>
      a.file === b.file && (a.test === b.test || JSON.stringify(a.site) === JSON.stringify(b.site));
    this.takeBack((mending) => {
      const { assertion, revealed, target } = mending;
      const after = now.get(assertion.id);
      if (after === undefined) return 'the assertion was no longer reached';
      if (others.some((run) => counterpart(after, first, run)?.hash !== after.hash)) return 'the snapshot still varied';
      if (target && touched.some((other) => !this.flakes.has(other) && isBeside(other, assertion)))
        return 'it changed a steady snapshot too';
      const { text } = printedBy(after);
      if (!revealed.every((value) => text.includes(value) || text.includes(encodeURIComponent(value))))
        return 'the value stayed masked';
      if (this.mayRecord(mending, text)) this.recorded.set(assertion, text);
      return undefined;
    });
  }

  private mayRecord({ assertion, codes, revealed }: Mending, after: string): boolean {
    const { stored } = printedBy(assertion);
    const before = (this.flakes.get(assertion)?.samples ?? [assertion]).map((sample) => printedBy(sample).text);
    return stored === undefined || isExplained({ stored, before, after, codes, revealed });
  }

  /** Stores the new snapshots, and sees them pass. */
  private async tryRecording(): Promise<void> {
    this.files.write(this.edits.textsWith(this.mendings, this.recorded));
    const run = await this.suite.run({ files: this.testFiles() });
    const now = byId(run);
    const known = new Set(this.checked.first.failures.map(({ file, test }) => `${file} ${test}`));
    const broken = new Set(
      run.failures.filter(({ file, test }) => !known.has(`${file} ${test}`)).map(({ file }) => file),
    );
    this.takeBack(({ assertion }) => {
      if (broken.has(assertion.file)) return 'a test then failed';
      return this.recorded.has(assertion) && now.get(assertion.id)?.verdict !== 'same'
        ? 'the new snapshot did not pass'
        : undefined;
    });
  }
}

export async function mend(suite: Suite, checked: Checked): Promise<Mended> {
  const mender = new Mender(suite, checked);
  try {
    return await mender.mend();
  } catch (error) {
    // An edit that has not been proved must not stay, also after Ctrl-C.
    mender.files.write(new Map());
    throw error;
  }
}
