import { type Folders, hostFolders } from '../../../platform/host/folders.js';
import type { Rule } from '../../rule.js';
import { lazy } from '../../../platform/support/shared.js';
import { pathDetector } from '../detectors/paths.js';
import { preset } from '../preset.js';

/** The preset for any machine's folders. */
export function pathsFor(findFolders: () => Folders): readonly Rule[] {
  return preset('paths', { kind: 'scrub', detector: pathDetector(lazy(findFolders), false) });
}

export const paths = pathsFor(hostFolders);
