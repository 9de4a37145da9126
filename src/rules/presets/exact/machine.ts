import { realProcess } from '../../../platform/host/node.js';
import { testFile } from '../../../platform/host/testFile.js';
import { worker } from '../../../platform/host/worker.js';
import { type Detector, eachMatch } from '../../detector.js';
import { preset } from '../preset.js';
import { isStoredMember } from './evidence.js';

/** The label for a member that has this process's id or this machine's name. */
function labelFor(name: unknown, value: unknown): string | undefined {
  const label = name === 'pid' ? 'pid' : 'hostname';
  const own = name === 'pid' ? realProcess?.pid : worker.hostname;
  const isOwn = own !== undefined && own !== 'localhost' && (value === own || value === String(own));
  if (!isOwn) return undefined;
  testFile().evidenceCount++;
  if (isStoredMember(name as string, value)) return undefined;
  testFile().onEvidence?.(name === 'pid' ? "this process's id" : "this machine's name");
  return label;
}

/** Its quotes are escaped where that JSON is itself inside JSON. */
const IN_JSON = /"(pid|host|hostname)\\*": ?(?:\\*")?([\w.-]+)(?=[\\",}\s])/g;

const inJson: Detector = {
  minLength: '"pid":1}'.length,
  clue: ['"', 'ph'],
  find: (text, report) =>
    eachMatch(IN_JSON, text, ({ 0: member, 1: name, 2: value, index }) => {
      const label = labelFor(name, value);
      if (label) report(index + member.length - value.length, index + member.length, { name: label });
    }),
};

export const machine = preset(
  'machine',
  { kind: 'scrub', detector: inJson },
  {
    kind: 'mask',
    patterns: ['pid', 'host', 'hostname'].map((name) => ({ form: 'loose', segments: [{ kind: 'name', name }] })),
    options: {},
    labelOf: ({ name, value }) => labelFor(name, value),
    isGuess: true,
  },
);
