import type { Presentation } from '../action.js';
import { constructorName, isError } from '../../platform/support/kinds.js';
import { preset } from './preset.js';

function present(value: object, tag: string): Presentation | undefined {
  if (tag !== '[object Error]' && !isError(value)) return undefined;
  const { name } = value as { name: unknown };
  return {
    name: typeof name === 'string' && name !== '' && name !== 'Error' ? name : constructorName(value),
    promoted: ['message', ...['cause', 'errors'].filter((member) => Object.hasOwn(value, member))],
  };
}

export const errorDetails = preset(
  'errorDetails',
  { kind: 'present', present },
  // Some libraries' errors carry an enumerable stack.
  {
    kind: 'omit',
    patterns: [{ form: 'loose', segments: [{ kind: 'name', name: 'stack' }], test: ({ source }) => isError(source) }],
  },
);
