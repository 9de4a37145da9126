import { type Detector, eachMatch, type Label } from '../../rules/detector.js';
import type { Subject } from '../../selectors/context.js';
import { isObject, ownData } from '../../support/kinds.js';
import { preset } from '../preset.js';

const PORT: Label = { name: 'port' };
const LOOPBACK = String.raw`localhost|127(?:\.\d{1,3}){3}|0\.0\.0\.0|\[::1?\]|::1?|::ffff:127(?:\.\d{1,3}){3}`;
const IN_TEXT = new RegExp(String.raw`:\d{5}(?!\d)(?<=(?:^|[^\w-]|\\[nrt])(?<!\d\.)(?:${LOOPBACK}):\d{5})`, 'g');
const HOST = new RegExp(`^(?:${LOOPBACK})$`);

/** Every system hands out free ports from 32768 up. */
function isEphemeral(port: number): boolean {
  return port >= 32768 && port <= 65535;
}

const addresses: Detector = {
  minLength: ':::32768'.length,
  clue: ':\\d\\d\\d',
  find: (text, report) =>
    eachMatch(IN_TEXT, text, ({ 0: found, index }) => {
      if (isEphemeral(Number(found.slice(1)))) report(index + 1, index + found.length, PORT);
    }),
};

/** As in `server.address()` and in a connection's error. */
function isBesideLoopback({ value, source }: Subject): boolean {
  if ((typeof value !== 'number' && typeof value !== 'string') || !isEphemeral(Number(value)) || !isObject(source))
    return false;
  return ['address', 'host', 'hostname'].some((name) => {
    const host = ownData(source, name);
    return typeof host === 'string' && HOST.test(host.replace(`:${value}`, ''));
  });
}

export const ports = preset(
  'ports',
  { kind: 'scrub', detector: addresses },
  {
    kind: 'mask',
    patterns: [{ form: 'loose', segments: [{ kind: 'name', name: 'port' }], test: isBesideLoopback }],
    options: { as: 'port' },
    isGuess: true,
  },
);
