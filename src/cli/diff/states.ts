// What the user asked to compare goes in. Out come the two versions of each file that holds snapshots and differs.
import { isUtf8 } from 'node:buffer';
import { lstatSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { messageOf, orNothing } from '../../platform/support/errors.js';
import type { Problem } from '../../snapshots/changes/changes.js';
import type { Versions } from '../../snapshots/changes/files/versions.js';
import { isSnapshotFile } from '../../snapshots/stored/external.js';
import {
  FILE_SNAPSHOT_CALLS,
  isInSnapshotFolder,
  mayName,
  type NamedFile,
  namedFilesIn,
} from '../../snapshots/stored/fileSnapshots.js';
import { hasInline, MAY_HOLD_TESTS } from '../../snapshots/stored/inline.js';
import { CommandError } from '../command.js';
import { isDraft } from '../drafts.js';
import { type Differing, Repository } from './git.js';

export interface States {
  /** Such as `HEAD and the working tree`, with what the user typed in the output's own quotes. */
  readonly title: (quote: (text: string) => string) => string;
  /** Where the files' paths start. */
  readonly root: string;
  readonly files: readonly Versions[];
  readonly problems: readonly Problem[];
}

/** Node cannot hold a much longer text. */
const MOST_BYTES = 2 ** 28;
const BY_ENDING = /\.snap(?:shot)?$/;

interface Contents {
  readonly path: string;
  readonly old: Buffer | undefined;
  readonly now: Buffer | undefined;
}

/** `undefined` for a file that holds no snapshot. It throws if the file cannot be read. */
function versionsOf(
  { path, old, now }: Contents,
  namedBy: NamedFile | undefined,
  isAnyFile = false,
): Versions | undefined {
  if (old === now || (old && now?.equals(old))) return undefined;
  if ([old, now].some((bytes) => bytes && bytes.length > MOST_BYTES)) throw new Error('it is larger than 256 MB');
  const isText = [old, now].every((bytes) => !bytes || isUtf8(bytes));
  const texts = [old, now].map((bytes) => bytes?.toString(isText ? 'utf8' : 'latin1'));
  const versions = { path, old: texts[0], now: texts[1] };
  const some = (test: (text: string) => boolean): boolean => texts.some((text) => text !== undefined && test(text));
  const isFile = isInSnapshotFolder(path) || BY_ENDING.test(path);
  let kind: Versions['kind'] | undefined = isFile || namedBy || isAnyFile ? 'file' : undefined;
  if (
    (isAnyFile || !namedBy) &&
    (isFile || isAnyFile || /snap|shot/i.test(basename(path))) &&
    some((text) => isSnapshotFile(text, isFile || isAnyFile))
  )
    kind = 'external';
  else if (!isFile && MAY_HOLD_TESTS.test(path) && some(hasInline)) kind = 'inline';
  if (kind === undefined) return undefined;
  if (!isText && kind !== 'file') throw new Error('it is not UTF-8. Save it as that');
  return { ...versions, kind, test: namedBy?.test, isBinary: !isText };
}

/** A link is not followed: in a stranger's branch it may lead anywhere. */
export function onDisk(file: string): Buffer | undefined {
  const stats = lstatSync(file, { throwIfNoEntry: false });
  if (stats && stats.size > MOST_BYTES) throw new Error('it is larger than 256 MB');
  return stats?.isFile() ? readFileSync(file) : undefined;
}

function twoFiles(first: string, second: string): States {
  const path = resolve(second).replaceAll('\\', '/');
  try {
    const versions = versionsOf({ path, old: readFileSync(first), now: readFileSync(second) }, undefined, true);
    return {
      title: (quote) => `${quote(first)} and ${quote(second)}`,
      root: '',
      files: versions ? [{ ...versions, isCheckedOut: true }] : [],
      problems: [],
    };
  } catch (error) {
    throw new CommandError(`cannot compare ${first} and ${second}: ${messageOf(error)}.`);
  }
}

/** A test file's path also stands for the file that keeps its snapshots. */
function withCompanions(paths: readonly string[]): string[] {
  const ofTests = paths.filter((path) => MAY_HOLD_TESTS.test(path) && !path.startsWith(':'));
  return [
    ...paths,
    ...ofTests.flatMap((path) => [join(dirname(path), '__snapshots__', `${basename(path)}.snap`), `${path}.snapshot`]),
  ];
}

class StateReader {
  readonly problems: Problem[] = [];
  private readonly objects = new Map<string, Buffer | undefined>();

  constructor(
    private readonly repository: Repository,
    private readonly head: string | undefined,
  ) {}

  async read(base: string, paths: readonly string[]): Promise<Versions[]> {
    const { repository, head } = this;
    const naming = repository.mentioning(FILE_SNAPSHOT_CALLS, head);
    const differing = (await repository.differing(base, head, withCompanions(paths))).filter(
      ({ path }) => !isDraft(path),
    );
    const isLikely = ({ path }: Differing): boolean => /snap|shot/i.test(path) || MAY_HOLD_TESTS.test(path);
    const [likely, tests] = await Promise.all([this.contentsOf(differing.filter(isLikely)), naming]);
    const unchanged = await this.contentsOf(
      tests.map((path) => ({ path, old: undefined, now: !head || `${head}:${path}` })),
    );
    const named = this.namedIn([...unchanged, ...likely.map((own) => ({ ...own, now: undefined }))], differing);
    const namer = (path: string): NamedFile | undefined => named.find(({ pattern }) => pattern.test(path));
    const others = await this.contentsOf(differing.filter((own) => !isLikely(own) && namer(own.path)));
    return [...likely, ...others].flatMap((contents) => {
      const versions = this.attempt(contents.path, () =>
        versionsOf(contents, tests.includes(contents.path) ? undefined : namer(contents.path)),
      );
      return versions ? { ...versions, isCheckedOut: head === undefined } : [];
    });
  }

  private attempt<T>(path: string, read: () => T): T | undefined {
    try {
      return read();
    } catch (error) {
      this.problems.push({ path, line: undefined, message: messageOf(error) });
      return undefined;
    }
  }

  private async contentsOf(files: readonly Differing[]): Promise<Contents[]> {
    const { objects, repository } = this;
    const names = files.flatMap(({ old, now }) => [old, now]).filter((name) => typeof name === 'string');
    for (const [name, bytes] of await repository.read(names.filter((own) => !own.includes('\n'))))
      objects.set(name, bytes);
    const bytesOf = (path: string, name: Differing['now']): Buffer | undefined => {
      if (name === true) return onDisk(join(repository.root, path));
      if (name !== undefined && objects.get(name) === undefined)
        throw new Error('this clone lacks one version of it. Fetch it');
      return name === undefined ? undefined : objects.get(name);
    };
    return files.flatMap(
      ({ path, old, now }) =>
        this.attempt(path, () => ({ path, old: bytesOf(path, old), now: bytesOf(path, now) })) ?? [],
    );
  }

  /** The file snapshots that tests name now, or named before they changed. */
  private namedIn(tests: readonly Contents[], differing: readonly Differing[]): NamedFile[] {
    const names = new Set(differing.map(({ path }) => basename(path)));
    return tests.flatMap(({ path, old, now }) => {
      const bytes = MAY_HOLD_TESTS.test(path) ? (now ?? old) : undefined;
      const source = bytes && FILE_SNAPSHOT_CALLS.some((call) => bytes.includes(call)) ? bytes.toString() : '';
      if (!mayName(source, names)) return [];
      return (
        (now ? this.attempt(path, () => namedFilesIn(path, source)) : orNothing(() => namedFilesIn(path, source))) ?? []
      );
    });
  }
}

/** @param isForReview whether the second state is always the working tree */
export async function readStates(
  given: readonly string[],
  paths: readonly string[],
  isForReview = false,
): Promise<States> {
  const isFile = (path: string): boolean => orNothing(() => statSync(path).isFile()) === true;
  if (!isForReview && given.length === 2 && given.every(isFile)) return twoFiles(given[0], given[1]);
  const range = /^(.*?)(\.{2,3})(?![./])(.*)$/.exec(given[0] ?? '');
  if (given.length > (range || isForReview ? 1 : 2))
    throw new CommandError(`there is one argument too many: ${given.at(-1)}. To choose files, put them after --.`);
  const [from = 'HEAD', to] = range ? [range[1] || 'HEAD', range[3] || 'HEAD'] : given;
  if (isForReview && to !== undefined && to !== 'HEAD')
    throw new CommandError(`review edits the working tree, so it cannot end at ${to}. Name only the base.`);
  const repository = await Repository.open();
  const isFork = range?.[2] === '...';
  const [base, head] = await Promise.all([
    isFork ? repository.mergeBase(from, to) : repository.resolve(from),
    to === undefined || isForReview ? undefined : repository.resolve(to),
  ]);
  const reader = new StateReader(repository, head);
  const files = await reader.read(base, paths);
  const title: States['title'] = (quote) =>
    `${isFork ? `where ${quote(to)} left ` : ''}${quote(from)} and ${head ? quote(to) : 'the working tree'}`;
  return { title, root: repository.root, files, problems: reader.problems };
}
