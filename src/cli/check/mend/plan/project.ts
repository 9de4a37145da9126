// What `--write` needs to know of the checked suite and its files.
import { orNothing } from '../../../../platform/support/errors.js';
import { groupBy } from '../../../../platform/support/lists.js';
import { cached } from '../../../../platform/support/shared.js';
import { compareText } from '../../../../platform/support/text.js';
import { readSnapshotFile } from '../../../../snapshots/stored/external.js';
import { shownPath } from '../../../terminal/text.js';
import type { Checked } from '../../check.js';
import type { Flake } from '../../findings/causes.js';
import type { Finding } from '../../findings/finding.js';
import type { Assertion } from '../../protocol.js';
import type { Files } from '../disk/files.js';
import { TestSource } from '../source/testSource.js';

export class Project {
  /** Of the run as it is, by file and line, so that the edits do not depend on which file ran first. */
  readonly assertions: readonly Assertion[];
  readonly flakes: ReadonlyMap<Assertion, Flake>;
  /** Whether the runners ran every test that they have. */
  readonly isWhole: boolean;
  readonly isFilteredByName: boolean;
  /** Files in which an edit has failed, with the reason. */
  readonly frozen = new Map<string, string>();
  private readonly byFile: ReadonlyMap<string, Assertion[]>;
  private readonly findings: ReadonlyMap<Assertion | undefined, Finding[]>;
  private readonly sources = new Map<string, TestSource | null>();
  private readonly readable = new Map<string, boolean>();

  constructor(
    readonly checked: Checked,
    readonly files: Files,
  ) {
    const { first, flakes, findings } = checked;
    const lineOf = ({ caller }: Assertion): number => caller?.line ?? 0;
    this.assertions = first.all().sort((a, b) => compareText(a.file, b.file) || lineOf(a) - lineOf(b));
    this.flakes = new Map(flakes.map((flake) => [flake.assertion, flake]));
    this.byFile = new Map(groupBy(this.assertions, ({ file }) => file).map((own) => [own[0].file, own]));
    this.findings = new Map(groupBy(findings, ({ assertion }) => assertion).map((own) => [own[0].assertion, own]));
    this.isFilteredByName = first.runners.some(({ isFiltered }) => isFiltered) && first.filesWithSkips.size > 0;
    this.isWhole = first.runners.every(
      ({ isFiltered, testFiles = [] }) => !isFiltered && testFiles.every((file) => first.files.has(file)),
    );
  }

  assertionsIn(file: string): readonly Assertion[] {
    return this.byFile.get(file) ?? [];
  }

  findingsOf(assertion: Assertion): readonly Finding[] {
    return this.findings.get(assertion) ?? [];
  }

  /** Whether it failed in every run, so that no edit can make it worse. */
  neverPassed(assertion: Assertion): boolean {
    const flake = this.flakes.get(assertion);
    return flake !== undefined && [assertion, ...flake.others].every(({ verdict }) => verdict !== 'same');
  }

  /** `null` if it cannot be parsed. */
  sourceOf(file: string): TestSource | null {
    return cached(this.sources, file, () => orNothing(() => new TestSource(file, this.files.original(file)!)) ?? null);
  }

  obstacleToEditing(file: string): string | undefined {
    const obstacle = this.frozen.get(file) ?? this.files.obstacleTo(file);
    return obstacle ?? (this.sourceOf(file) ? undefined : `${shownPath(file)} cannot be parsed`);
  }

  obstacleToRecording(assertion: Assertion): string | undefined {
    const { file, storage } = assertion;
    const obstacle = this.obstacleToEditing(file);
    if (obstacle) return obstacle;
    if (storage.kind === 'inline')
      return this.sourceOf(file)!.inlineCallOf(assertion) ? undefined : 'its inline snapshot cannot be found';
    const read = (): boolean =>
      orNothing(() => readSnapshotFile(this.files.original(storage.file) ?? '')) !== undefined;
    const isReadable = storage.kind === 'file' || cached(this.readable, storage.file, read);
    return (
      this.files.obstacleTo(storage.file) ?? (isReadable ? undefined : `${shownPath(storage.file)} cannot be read`)
    );
  }
}
