import { type Folders, hostFolders } from '../../host/folders.js';
import type { Rule } from '../../rules/rule.js';
import { lazy } from '../../support/shared.js';
import { pathDetector } from '../detectors/paths.js';
import { preset } from '../preset.js';

/** The preset for any machine's folders. */
export function pathsFor(findFolders: () => Folders): readonly Rule[] {
  return preset('paths', { kind: 'scrub', detector: pathDetector(lazy(findFolders), false) });
}

export const paths = pathsFor(hostFolders);
