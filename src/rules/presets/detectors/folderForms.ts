import type { Folders } from '../../../platform/host/folders.js';

/** One way in which a folder's path can be written. */
export interface FolderForm {
  readonly label: 'root' | 'workspace' | 'tmp' | 'home';
  /** The folder as the file system knows it. */
  readonly path: string;
  readonly text: string;
  readonly separator: string;
}

function textsOf(path: string): [text: string, separator: string][] {
  if (path.startsWith('/')) return [[path, '/']];
  const drive = /^[a-z]:/i.exec(path)?.[0] ?? '';
  return [...new Set([drive.toUpperCase(), drive.toLowerCase()])].flatMap((letter) => {
    const parts = (letter + path.slice(drive.length)).split(/[\\/]/);
    // Backslashes double in JSON, and again where that JSON is itself quoted.
    const separators = ['\\', '\\\\', '\\\\\\\\', '/'];
    const texts = separators.map((separator): [string, string] => [parts.join(separator), separator]);
    // In a file URL, a slash stands before the drive.
    return letter === '' ? texts : [...texts, [`/${parts.join('/')}`, '/']];
  });
}

function asInUrl(text: string): string {
  return encodeURI(text).replace(/[#?]/g, encodeURIComponent);
}

/** Every form of every folder, longest first, so that a project inside the home folder is `<root>`. */
export function formsOf(folders: Folders): FolderForm[] {
  const forms = new Map<string, FolderForm>();
  for (const label of ['root', 'tmp', 'home', 'workspace'] as const) {
    for (const given of folders[label] ?? []) {
      const path = given.replace(/[\\/]+$/, '');
      // A file system's root would match every path.
      if (/^(?:[a-z]:)?$/i.test(path)) continue;
      for (const [plain, separator] of textsOf(path)) {
        const inUrls = separator === '/' ? [asInUrl(plain), asInUrl(plain).replaceAll('~', '%7E')] : [];
        for (const text of [plain, ...inUrls]) if (!forms.has(text)) forms.set(text, { label, path, text, separator });
      }
    }
  }
  return [...forms.values()].sort((a, b) => b.text.length - a.text.length);
}
