import { projectFolders } from '../../../platform/host/folders.js';
import { pathDetector } from '../detectors/paths.js';
import { variantOf } from '../preset.js';
import { paths } from '../stable/paths.js';

export const strictPaths = variantOf('paths', paths, { kind: 'scrub', detector: pathDetector(projectFolders, true) });
