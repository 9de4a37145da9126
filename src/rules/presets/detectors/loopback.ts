import type { Action } from '../../action.js';
import { type Detector, DIGITS, eachMatch, type Label } from '../../detector.js';
import type { Subject } from '../../../model/selectors/context.js';
import type { Pattern } from '../../../model/selectors/pattern.js';
import { isObject, ownData } from '../../../platform/support/kinds.js';

const PORT: Label = { name: 'port' };
const LOOPBACK = String.raw`localhost|127(?:\.\d{1,3}){3}|0\.0\.0\.0|\[::1?\]|::1?|::ffff:127(?:\.\d{1,3}){3}`;
/** With the digits spelled out, V8 skips through text twice as fast. */
const IN_TEXT = new RegExp(String.raw`:\d\d\d\d\d(?!\d)(?<=(?:^|[^\w-]|\\[nrt])(?<!\d\.)(?:${LOOPBACK}):\d{5})`, 'g');
const HOST = new RegExp(`^(?:${LOOPBACK})$`);

/** The actions that mask a loopback host's port, in text and as a member, if it is one that a system hands out. */
export function portActions(isHandedOut: (port: number) => boolean, searchesDecoded: boolean): Action[] {
  const isFree = (port: unknown): boolean => Number(port) <= 65535 && isHandedOut(Number(port));
  const detector: Detector = {
    minLength: ':::32768'.length,
    clue: [':', DIGITS],
    searchesDecoded,
    find: (text, report) =>
      eachMatch(IN_TEXT, text, ({ 0: found, index }) => {
        if (isFree(found.slice(1))) report(index + 1, index + found.length, PORT);
      }),
  };
  /** As in `server.address()` and in a connection's error. */
  const test = ({ value, source }: Subject): boolean => {
    if ((typeof value !== 'number' && typeof value !== 'string') || !isObject(source)) return false;
    const isOnLoopback = ['address', 'host', 'hostname'].some((name) => {
      const host = ownData(source, name);
      return typeof host === 'string' && HOST.test(host.replace(`:${value}`, ''));
    });
    return isOnLoopback && isFree(value);
  };
  const patterns: Pattern[] = [{ form: 'loose', segments: [{ kind: 'name', name: 'port' }], test }];
  return [
    { kind: 'scrub', detector },
    { kind: 'mask', patterns, options: { as: 'port' }, isGuess: true },
  ];
}
