import { test } from 'vitest';
import { setupKeyOf } from '../runners/project.js';
import { inDom, selfChecking } from '../runners/scenarios.js';

test.each([
  ['vitest', 'React 19', 'current', 'jsdom', ['ui', 'forms']],
  ['vitest', 'React 19', 'current', 'happy-dom', ['ui', 'forms']],
  ['jest', 'React 19', 'current', 'jsdom', ['ui', 'styled', 'forms']],
  ['vitest', 'React 18', 'older', 'jsdom', ['ui']],
  ['jest', 'React 18', 'older', 'jsdom', ['ui']],
])(
  'in %s with %s of the %s host, in %s, rules reach what UI libraries render',
  (runner, _, host, environment, names) => {
    // Vue's browser build expects a global.
    const forVue = runner === 'jest' ? { testEnvironmentOptions: { customExportConditions: ['node'] } } : {};
    const config = { ...inDom(runner, environment), ...forVue, [setupKeyOf(runner)]: [`snapsieve/${runner}/strict`] };
    return selfChecking({ runner, host, config }, names);
  },
);
