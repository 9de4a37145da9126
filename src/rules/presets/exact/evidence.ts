// A value that looks like noise goes in, and whether it stays comes out. What a clock or a generator makes is new,
// so a value that is written in the test's sources, or stored in its snapshot, did not come from one.
import { builtIn } from '../../../platform/host/node.js';
import { type Source, testSources } from '../../../platform/host/sources/index.js';
import { testFile } from '../../../platform/host/testFile.js';
import { worker } from '../../../platform/host/worker.js';
import { decode } from '../../../platform/support/decoded.js';
import { cached, lazy } from '../../../platform/support/shared.js';
import { endOfMatch, escapeRegExp } from '../../../platform/support/text.js';
import { WrittenTimes } from './writtenTimes.js';

/** Whether a value stays, and why. */
export interface Verdict {
  readonly stays: boolean;
  readonly because: string;
  /** Set where the real clock or a generator could have made just this value by chance. */
  readonly mayBeCoincidence?: boolean;
}

const UUID_TAIL = /-[\da-f]{4}-[\da-f]{4}-[\da-f]{4}-[\da-f]{12}/gi;

function uuidsIn(text: string): ReadonlySet<string> {
  const uuids = new Set<string>();
  for (let end = endOfMatch(UUID_TAIL, text, 0); end >= 0; end = endOfMatch(UUID_TAIL, text, end))
    uuids.add(text.slice(end - 36, end).toLowerCase());
  return uuids;
}

const AS_PORT = /\d{5}(?!\d)(?<=(?:[\w\]:]:|port\w*\\*["']?\s*[:=(]\s*\\*["']?)\d{5})/gi;
const AS_NUMBER = /(?<![\w.-])\d{5}(?!\w|\.\d)/g;

/** A text that can vouch for values. Its times and ids are found when the first is asked about. */
export class Writing {
  readonly times = lazy(() => new WrittenTimes(this.text));
  /** In lower case. One pass for them all is quicker than one for each, in a large fixture. */
  readonly uuids = lazy(() => uuidsIn(this.text));
  /** The small part of the text that any other id could stand in, since each id searches it anew. */
  readonly longWords = lazy(() => [...new Set(this.text.match(/(?<![\w-])[\w-]{14,}/g))].join(' '));
  /** Numbers of five digits, and those of them that are written as a port. */
  readonly numbers = lazy(() => new Set(this.text.match(AS_NUMBER)?.map(Number)));
  readonly ports = lazy(() => new Set(this.text.match(AS_PORT)?.map(Number)));

  constructor(
    readonly text: string,
    readonly file = '',
  ) {}
}

/** How to look for one value in a text. */
export type Search = (writing: Writing) => boolean;

const writings = new WeakMap<object, Writing>();
const lists = new WeakMap<readonly Source[], readonly Writing[]>();

/** A URL hides a time's colons, and a terminal's colours may split an id. */
function withDecoded(text: string): string {
  const decoded = decode(text);
  return decoded ? `${text}\n${decoded.text}` : text;
}

function writingOf(source: Source): Writing {
  return cached(writings, source, () => new Writing(withDecoded(source.text), source.file));
}

export function sourceWritings(): readonly Writing[] {
  return cached(lists, testSources(), (sources) => sources.map(writingOf));
}

/** Such as `written in fixtures/orders.ts`. Only `explain` needs the words. */
export function verdictFor(words: string, { file }: Writing): Verdict {
  const { onEvidence, findRoot } = testFile();
  const name = onEvidence && builtIn('path')!.relative(findRoot?.() ?? worker.folders.root ?? '', file);
  return { stays: true, because: `${words} ${name?.replaceAll('\\', '/')}` };
}

export function storedWriting(): Writing | undefined {
  const { stored } = testFile();
  return stored && cached(writings, stored, () => new Writing(withDecoded(stored.text)));
}

/** Whether this assertion's own stored snapshot spells a value out. */
export function isStored(search: Search): boolean {
  const { stored } = testFile();
  if (stored === undefined || stored.ignored.includes('stored')) return false;
  const isFound = search(storedWriting()!);
  if (isFound) stored.reliedOn.add('stored');
  return isFound;
}

export function writtenIn(search: Search): Verdict | undefined {
  const writing = sourceWritings().find(search);
  return writing && verdictFor('written in', writing);
}

/**
 * Whether a value stays. The sources are read only if it would otherwise be masked, or `explain` is asking.
 * @param guess what its own form and the clocks say
 * @param findWritten looks at the sources, where a plain search of them is not all
 */
export function stays(guess: Verdict, search: Search, findWritten = () => writtenIn(search)): boolean {
  const file = testFile();
  file.evidenceCount++;
  const isSettled = guess.stays && !guess.mayBeCoincidence;
  if ((isSettled && file.onEvidence === undefined) || isStored(search)) return true;
  const { stays, because, mayBeCoincidence } = findWritten() ?? guess;
  file.onEvidence?.(because);
  if (isSettled || !stays || !mayBeCoincidence || file.stored === undefined) return stays;
  file.stored.reliedOn.add('coincidence');
  return !file.stored.ignored.includes('coincidence');
}

export const UNWRITTEN: Verdict = { stays: false, because: "not written in the test's sources" };

/** Whether the stored snapshot has just this number or string under this name. */
export function isStoredMember(name: string, value: unknown): boolean {
  const member = new RegExp(
    String.raw`\b${escapeRegExp(name)}\\*["']?: ?\\*["']?${escapeRegExp(String(value))}(?![\w.-])`,
  );
  return testFile().stored !== undefined && isStored(({ text }) => member.test(text));
}
