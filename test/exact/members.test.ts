import { expect, test, vi } from 'vitest';
import { hidden, shown } from '../../src/entries/decorators.js';
import {
  exact,
  explain,
  format,
  formatJson,
  keep,
  members,
  pick,
  rename,
  reset,
  unordered,
} from '../../src/entries/index.js';
import { exactLine } from '../support/line.js';

const ran = vi.fn();
class List {
  items = [{ done: false }];
  get open() {
    ran();
    return this.items.filter(({ done }) => !done).length;
  }
}

class Tabs {
  tabs = [{ name: 'b' }, { name: 'a' }];
  none = [];
  constructor(private index) {}
  get active() {
    return this.tabs[this.index];
  }
  get closed() {
    return this.none;
  }
}

test('a class that hides nothing runs no getter, and prints as the runner prints it', () => {
  expect(format(new List(), reset, exact)).toBe(format(new List(), reset));
  expect(ran).not.toHaveBeenCalled();
  expect(explain(new List(), reset, exact).members.at(-1).reason).toMatch(
    /^it is a getter of a class that hides nothing/,
  );
});

test.each([keep('open'), members({ getters: true }), pick('open')])('a rule still brings it: $label', (rule) => {
  expect(exactLine(new List(), rule)).toContain('"open": 1');
});

test('getters run where there is hidden state of any kind, no field, or a mark', () => {
  class Marked extends List {}
  class Shown extends List {}
  hidden(Marked.prototype, 'items');
  shown(Shown.prototype, 'open');
  const instances = [
    new (class extends List {
      #n = 1;
    })(),
    new (class extends List {
      _n = 1;
    })(),
    new (class extends List {
      protected n = 1;
    })(),
    new (class {
      get open() {
        return 1;
      }
    })(),
    new Marked(),
    new Shown(),
  ];
  for (const instance of instances) expect(exactLine(instance)).toContain('"open": 1');
});

test('a getter says which object it gives, by the printed path', () => {
  expect(exactLine(new Tabs(1))).toBe(
    'Tabs {"active": [same as $.tabs[1]], "closed": [], "none": [], "tabs": [{"name": "b"}, {"name": "a"}]}',
  );
  expect(exactLine(new Tabs(0))).toContain('[same as $.tabs[0]]');
  expect(exactLine([new Tabs(0)], unordered('tabs'), rename('tabs', 'all tabs'))).toContain(
    '[same as $[0]["all tabs"][1]]',
  );
  expect(formatJson(new Tabs(0), reset, exact)).toContain('"active": "[same as $.tabs[0]]"');
});

test('markers in a Set print in one order', () => {
  class Picker {
    all = [{ n: 1 }, { n: 2 }];
    constructor(private order) {}
    get picked() {
      return new Set(this.order.map((at) => this.all[at]));
    }
  }
  expect(exactLine(new Picker([1, 0]))).toBe(exactLine(new Picker([0, 1])));
  expect(exactLine(new Picker([0]))).not.toBe(exactLine(new Picker([1])));
});
