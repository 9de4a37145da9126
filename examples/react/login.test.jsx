import { render } from '@testing-library/react';
import { element, omit, sieve } from 'snapsieve';
import { expect, test } from 'vitest';
import { Login } from './Login.jsx';

test('the label points at its input', () => {
  const form = render(<Login lastSeen={new Date()} />).container.firstChild;
  // Restyling the form, or swapping its icon, changes nothing here.
  expect(sieve(form, omit('class', element('svg')))).toMatchInlineSnapshot(`
    <form>
      <label
        for="<id 1>"
      >
        Email
      </label>
      <input
        id="<id 1>"
        type="email"
      />
      <time
        datetime="<date iso>"
      >
        a moment ago
      </time>
    </form>
  `);
});
