// Findings go in, and the edits that might mend them come out, with the texts of the files that have them.
import { orNothing } from '../../../platform/support/errors.js';
import { cached } from '../../../platform/support/shared.js';
import { shownPath } from '../../terminal/text.js';
import type { Finding } from '../findings/finding.js';
import type { Assertion } from '../protocol.js';
import type { Run } from '../launch/run.js';
import type { Files } from './files.js';
import { withSnapshots } from './snapshotFile.js';
import { type Target, TestSource } from './testSource.js';

/** What is done about one assertion. */
export interface Mending {
  readonly assertion: Assertion;
  readonly findings: readonly Finding[];
  /** Where its rules go. Spelling a value out under `exact` takes none. */
  readonly target: Target | undefined;
  readonly codes: readonly string[];
  readonly revealed: readonly string[];
}

export class Edits {
  private readonly sources = new Map<string, TestSource | null>();

  constructor(
    private readonly files: Files,
    private readonly first: Run,
  ) {}

  /** A string says why there can be none. */
  mendingOf(assertion: Assertion, findings: readonly Finding[]): Mending | string {
    const { file, storage } = assertion;
    const changed = [file, ...(storage.kind === 'inline' ? [] : [storage.file])].find((own) => !this.files.isOurs(own));
    if (changed) return `${shownPath(changed)} was edited meanwhile, or is not UTF-8`;
    const source = this.sourceOf(file);
    if (source === null) return 'the file cannot be parsed';
    if (storage.kind === 'inline' && !source.canRecord(assertion)) return 'its inline snapshot cannot be found';
    const codes = [...new Set(findings.flatMap(({ rules = [] }) => rules))];
    const target =
      codes.length === 0
        ? undefined
        : source.targetFor(
            assertion,
            findings.some(
              ({ assertion: own, kind }) => kind === 'masked' && own!.guesses.some(({ isFormatted }) => isFormatted),
            ),
          );
    if (codes.length > 0 && target === undefined) return 'there is no safe place for the rule';
    const revealed = findings.flatMap(({ kind, values }) => (kind === 'masked' ? values : []));
    return { assertion, findings, target, codes, revealed };
  }

  /** @param recorded the snapshots to store, which are none while the rules are on trial */
  textsWith(mendings: readonly Mending[], recorded: ReadonlyMap<Assertion, string> = new Map()): Map<string, string> {
    const texts = new Map<string, string>();
    for (const file of new Set(mendings.map(({ assertion }) => assertion.file))) {
      const own = mendings.filter(({ assertion }) => assertion.file === file);
      const rules = new Map<unknown, [Target, string[]]>();
      for (const { target, codes } of own) {
        const [, all] = target ? cached(rules, target.node, () => [target, []]) : [undefined, [] as string[]];
        all.push(...codes.filter((code) => !all.includes(code)));
      }
      // A loop may reach one inline snapshot several times.
      const inline = [...recorded].filter(([own]) => own.file === file && own.storage.kind === 'inline');
      const bySite = new Map(inline.map((pair) => [JSON.stringify(pair[0].site), pair]));
      texts.set(
        file,
        this.sourceOf(file)!.edited([...rules.values()], [...bySite.values()], this.entryFor(own[0].assertion)),
      );
    }
    const external = new Map<string, Map<string, string>>();
    for (const [{ storage }, text] of recorded) {
      if (storage.kind === 'file')
        texts.set(
          storage.file,
          this.files.original(storage.file)?.includes('\r\n') ? text.replace(/\r?\n/g, '\r\n') : text,
        );
      else if (storage.kind === 'external')
        cached(external, storage.file, () => new Map<string, string>()).set(storage.key, text);
    }
    for (const [file, snapshots] of external)
      texts.set(
        file,
        withSnapshots(
          this.files.original(file),
          snapshots,
          this.first.runnerOf(
            [...recorded.keys()].find((own) => own.storage.kind === 'external' && own.storage.file === file)!,
          ),
        ),
      );
    return texts;
  }

  private entryFor({ set, runner }: Assertion): string {
    return `snapsieve/${runner}${set === 'stable' || (runner === 'node' && set === 'strict') ? '' : `/${set}`}`;
  }

  private sourceOf(file: string): TestSource | null {
    return cached(
      this.sources,
      file,
      () =>
        orNothing(() => new TestSource(file, this.files.original(file)!, this.first.files.get(file)?.runner)) ?? null,
    );
  }
}
