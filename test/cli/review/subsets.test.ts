// Putting back any subset of the changes gives just what the printer would print without them.
import { expect, test } from 'vitest';
import { format, reset, strict } from '../../../src/entries/index.js';
import { between, print, snapFile } from '../../snapshots/support.js';
import { seeded, uuidFrom } from '../../support/seeded.js';

const h = (type, props, ...children) => ({ $$typeof: Symbol.for('react.test.json'), type, props, children });

/** By the member that each change is named after. */
const EDITS = [
  'accountId',
  'authorId',
  'archive',
  'total',
  'mail',
  'name → title',
  'rows',
  '<div>',
  'class',
  'qty',
  'tags',
  'watchers',
];

function ticket(seed, has) {
  const random = seeded(seed);
  const [ann, bo, shop, legacy, id] = Array.from({ length: 5 }, () => uuidFrom(random));
  const rows = ['tea', 'jam', 'oats'].map((sku, at) => ({
    id: uuidFrom(random),
    sku,
    qty: has('qty') && at === 1 ? 9 : 1,
  }));
  const content = [h('b', { class: has('class') ? 'big' : 'small' }, 'Tea'), h('i', {}, 'green\nand mild')];
  return {
    ...(has('accountId') && { accountId: shop }),
    ...(!has('archive') && { archive: { id: legacy } }),
    assigneeId: bo,
    comments: [{ authorId: has('authorId') ? bo : ann, ticketId: id }],
    id,
    mail: `Dear ${ann},\nyour link lasts ${has('mail') ? 1 : 7} days.\n/tickets/${id}`,
    [has('name → title') ? 'title' : 'name']: 'Broken kettle',
    requesterId: ann,
    rows: has('rows') ? rows.toReversed() : rows,
    tags: new Set(['home', ...(has('tags') ? ['kitchen'] : []), 'urgent']),
    total: has('total') ? 4 : 3,
    view: h('li', {}, ...(has('<div>') ? [h('div', {}, ...content)] : content)),
    watchers: has('watchers') ? [bo] : [ann, bo],
  };
}

test.each([
  ['exact', print],
  ['strict', (value) => format(value, reset, strict)],
])('under %s', (_, printer) => {
  const fileWith = (edits) =>
    snapFile({
      a: printer(ticket(1, (name) => edits.includes(name))),
      b: printer(ticket(2, (name) => edits.includes(name))),
    });
  for (let seed = 0; seed < Number(process.env.CASES ?? 200); seed++) {
    const random = seeded(seed);
    const made = EDITS.filter(() => random() < 0.6);
    const kept = made.filter(() => random() < 0.5);
    const changes = between(fileWith([]), fileWith(made));
    expect(changes.all.map(({ member }) => member).sort(), `seed ${seed}`).toEqual(made.toSorted());
    const result =
      changes.without(changes.all.filter(({ member }) => !kept.includes(member))).get('a.snap') ?? fileWith(made);
    expect(result, `seed ${seed}`).toBe(fileWith(kept));
  }
});
