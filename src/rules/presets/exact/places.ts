import { projectFolders, SHARED_TMP } from '../../../platform/host/folders.js';
import { escapeRegExp } from '../../../platform/support/text.js';
import { portActions } from '../detectors/loopback.js';
import { pathDetector } from '../detectors/paths.js';
import { variantOf } from '../preset.js';
import { paths } from '../stable/paths.js';
import { ports } from '../stable/ports.js';
import { isHandedOut } from '../strict/ports.js';
import { type Search, stays, UNWRITTEN, type Verdict, writtenIn } from './evidence.js';

function tmpStays(path: string): boolean {
  const whole = new RegExp(
    String.raw`(?<![\w.>-])${escapeRegExp(path)}(?![\w-]|\.\w${SHARED_TMP.includes(path) ? '|/\\w' : ''})`,
  );
  return stays(UNWRITTEN, ({ text }) => text.includes(path) && whole.test(text));
}

/** A large fixture has numbers of five digits everywhere. So in data, only one that is written as a port counts. */
function portStays(port: number): boolean {
  const isPort: Search = ({ ports }) => ports().has(port);
  const inCode = (): Verdict | undefined => {
    const verdict = writtenIn(({ numbers, file }) => !file.endsWith('.json') && numbers().has(port));
    return verdict && { ...verdict, mayBeCoincidence: true };
  };
  return stays(UNWRITTEN, isPort, () => writtenIn(isPort) ?? inCode());
}

export const exactPaths = variantOf('paths', paths, {
  kind: 'scrub',
  detector: pathDetector(projectFolders, true, tmpStays),
});

export const exactPorts = variantOf(
  'ports',
  ports,
  ...portActions((port) => isHandedOut(port) && !portStays(port), true),
);
