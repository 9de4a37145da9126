import { testPatterns } from '../../model/selectors/compile.js';
import type { Subject } from '../../model/selectors/context.js';
import { preset } from './preset.js';

function isDeclined(subject: Subject): boolean {
  const { name } = subject.context().member;
  if (typeof name !== 'string') return false;
  const source = subject.source as object;
  const method = `shouldSerialize${name.charAt(0).toUpperCase()}${name.slice(1)}`;
  const ask: unknown = method in source ? Reflect.get(source, method) : undefined;
  return typeof ask === 'function' && Reflect.apply(ask, source, []) === false;
}

export const shouldSerialize = preset('shouldSerialize', { kind: 'omit', patterns: testPatterns(isDeclined, 'named') });
