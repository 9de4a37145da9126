import { type Folders, SHARED_TMP } from '../../../platform/host/folders.js';
import { lazy } from '../../../platform/support/shared.js';
import { escapeRegExp, execAt } from '../../../platform/support/text.js';
import type { Detector, Label, OnFind } from '../../detector.js';
import { type FolderForm, formsOf } from './folderForms.js';
import { holdsUuid } from './uuids.js';

const FOLDERS: Record<FolderForm['label'], Label> = {
  root: { name: 'root' },
  workspace: { name: 'workspace' },
  tmp: { name: 'tmp' },
  home: { name: 'home' },
};
const SLASH: Label = { name: '/', isLiteral: true };
const DIR: Label = { name: 'dir', numbered: true, isWeak: true };

/** A path starts after anything but a name or a slash, or after an escape, a colour code or a URL's head. */
const startsPath = lazy(
  // eslint-disable-next-line no-control-regex
  () => /(?<=^|[^\p{L}\p{N}_.~/-]|\.\.\.|\\[nrt]|\x1b\[[\d;]{0,20}m|(?:file|sqlite|unix):\/{2,3}|\/@fs)/uy,
);
const continuesName = lazy(() => /[\p{L}\p{N}_~@+%-]|\.[\p{L}\p{N}_]/uy);
const fileName = lazy(() => /[\p{L}\p{N}_~@+%-]+(?:\.+[\p{L}\p{N}_~@+%-]+)*|(?:\.+[\p{L}\p{N}_~@+%-]+)+/uy);
const toAFile = lazy(() => /[\p{L}\p{N}_~@+%./-]{1,400}\.[a-zA-Z][a-zA-Z\d]{0,7}(?![\p{L}\p{N}_/-])/uy);
/** A Windows folder's name may hold spaces, where another separator follows to show that it is one. */
const WINDOWS_NAME = /[^\\/:*?"<>|\s]+(?:(?: [^\\/:*?"<>|\s]+){1,8}(?=\\))?/y;

function matchAt(pattern: RegExp, text: string, at: number): string | undefined {
  return execAt(pattern, text, at)?.[0];
}

/** The folders to look for, and how. */
interface Search {
  readonly folders: Folders;
  readonly forms: readonly FolderForm[];
  readonly pattern: RegExp;
  readonly isStrict: boolean;
  readonly tmpStays: ((path: string) => boolean) | undefined;
}

/** `mkdtemp` adds six random letters or digits to a prefix. */
function isMadeByMkdtemp(name: string, path: string, { folders, isStrict }: Search): boolean {
  if (!/[a-zA-Z\d]{6}$/.test(name.slice(-6)) || holdsUuid(name)) return false;
  // A word such as `uploads` could be `u` and six random letters. Only the disk can tell.
  const endsInWord = /^[a-z]{7,}$/.test(name.split(/[^a-zA-Z\d]/).at(-1)!);
  return !(endsInWord || (isStrict && /^[A-Za-z][a-z]{5,}$/.test(name))) || folders.isPrivate(path);
}

/** A project in `/app` looks like a route, so what follows has to exist there, or end as a file's name does. */
function isRoute(text: string, start: number, form: FolderForm, { folders, isStrict }: Search): boolean {
  const end = start + form.text.length;
  const mayBeRoute = isStrict ? form.label !== 'tmp' : form.label === 'root';
  if (!mayBeRoute || form.path.lastIndexOf('/') !== 0 || text[end] !== '/') return false;
  if (text.endsWith('file://', start) || matchAt(toAFile(), text, end) !== undefined) return false;
  const child = matchAt(fileName(), text, end + 1);
  return child !== undefined && !folders.exists(`${form.path}/${child}`);
}

/** Reports what follows a folder: a `mkdtemp` folder, and each backslash. */
function reportTail(text: string, from: number, form: FolderForm, search: Search, report: OnFind): void {
  const { separator } = form;
  for (let at = from; ;) {
    const found = text.startsWith(separator, at) ? separator : text[at];
    if (found !== separator && found !== '/') return;
    const start = at + found.length;
    // In JSON, `\"` ends the string.
    if (found === '\\' && text[start] === '"') return;
    if (found !== '/') report(at, start, SLASH);
    const first = at === from && form.label === 'tmp' ? matchAt(fileName(), text, start) : undefined;
    if (first !== undefined && isMadeByMkdtemp(first, `${form.path}/${first}`, search)) {
      report(start, start + first.length, DIR);
    }
    const name = form.path.startsWith('/') ? undefined : matchAt(WINDOWS_NAME, text, start);
    if (name === undefined) return;
    at = start + name.length;
  }
}

/** Reports the path that starts at a position, if one does, and tells where to search on. */
function reportAt(text: string, start: number, search: Search, report: OnFind): number {
  const fits = (form: FolderForm): boolean =>
    text.startsWith(form.text, start) &&
    matchAt(continuesName(), text, start + form.text.length) === undefined &&
    !isRoute(text, start, form, search);
  const form = matchAt(startsPath(), text, start) === undefined ? undefined : search.forms.find(fits);
  if (form === undefined) return start + 1;
  const end = start + form.text.length;
  if (search.tmpStays && form.label === 'tmp' && SHARED_TMP.includes(form.text)) {
    const name = text[end] === '/' ? matchAt(fileName(), text, end + 1) : undefined;
    if (search.tmpStays(name === undefined ? form.text : `${form.text}/${name}`)) return end;
  }
  report(start, end, FOLDERS[form.label]);
  reportTail(text, end, form, search, report);
  return end;
}

/**
 * @param findFolders asked for each text, so it should give the same object for as long as the folders are the same
 * @param tmpStays is asked about `/tmp` with the first name below it
 */
export function pathDetector(findFolders: () => Folders, isStrict: boolean, tmpStays?: Search['tmpStays']): Detector {
  let last: Search | undefined;
  const prepare = (folders: Folders): Search => {
    if (last?.folders === folders) return last;
    const forms = formsOf(folders);
    const pattern = new RegExp(forms.map(({ text }) => escapeRegExp(text)).join('|') || '(?!)', 'g');
    return (last = { folders, forms, pattern, isStrict, tmpStays });
  };
  return {
    minLength: 2,
    searchesDecoded: isStrict,
    clue: ['/\\'],
    find(text, report) {
      const search = prepare(findFolders());
      for (let match = execAt(search.pattern, text, 0); match !== null;)
        match = execAt(search.pattern, text, reportAt(text, match.index, search, report));
    },
  };
}
