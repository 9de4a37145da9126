// @vitest-environment jsdom
import { cleanup, render } from '@testing-library/react';
import { mount } from '@vue/test-utils';
import { createElement as h, useId } from 'react';
import Select from 'react-select';
import { afterEach, expect, test } from 'vitest';
import * as vue from 'vue';
import { parseHtml, presets } from '../../src/entries/index.js';
import { line, strictLine } from '../support/line.js';

afterEach(cleanup);

const print = (value) => strictLine(value, presets.ui);
const dom = (html) => Object.assign(document.createElement('div'), { innerHTML: html }).firstChild;

test("Vue's refs print their value, whatever ran before", () => {
  const count = vue.ref(1);
  const double = vue.computed(() => count.value * 2);
  expect([print(double), line([count], presets.ui)]).toEqual(['Ref {"value": 2}', '[Ref {"value": 1}]']);
  count.value++;
  expect(print(vue.ref({ double }))).toBe('Ref {"value": {"double": 4}}');
});

test('a wrapper prints as its element, with no scope mark and with numbered ids', () => {
  const field = (__scopeId, before, label) =>
    mount({
      __scopeId,
      setup: () => (Array.from({ length: before }, vue.useId), { id: vue.useId() }),
      template: `<label :for="id">${label}<input :id="id"></label>`,
    });
  const wrapper = field('data-v-7ba5bd90', 0, 'Name');
  expect(print(wrapper)).toBe('<label for="<id 1>" > Name <input id="<id 1>" /> </label>');
  expect(line(field('data-v-0123abcd', 3, 'Name'), presets.ui)).toBe(print(wrapper));
  expect(print(field('data-v-0123abcd', 3, 'Name').html())).toBe(print(wrapper.html()));
  expect(print(field('data-v-7ba5bd90', 0, 'Mail').find('label'))).not.toBe(print(wrapper));
});

test('two react-selects print the same in either order, and Emotion’s hashes stay', () => {
  const select = (placeholder) => print(render(h(Select, { placeholder })).container);
  const [a, b] = [select('a'), select('b')];
  expect([select('b'), select('a')]).toEqual([b, a]);
  expect(a).not.toBe(b);
  expect(a).toMatch(/class="css-\w+-container".*id="<id 1>-input"/);
});

test.each(['app-', 'app'])("React's ids under the prefix %s are numbered", async (identifierPrefix) => {
  const [{ createRoot }, { flushSync }] = await Promise.all([import('react-dom/client'), import('react-dom')]);
  const Field = ({ id = useId() }) => h('label', { htmlFor: id }, h('input', { id }));
  const host = document.createElement('div');
  const root = createRoot(host, { identifierPrefix });
  flushSync(() => root.render(h(Field)));
  expect(print(host.firstChild)).toBe('<label for="<id 1>" > <input id="<id 1>" /> </label>');
});

test.each([
  ['<p _ngcontent-ng-c3085 _nghost-a-c12 class="a ng-tns-c57-3" pc9></p>', '<p class="a"></p>'],
  [
    '<p class="svelte-1xk3f9a" data-svelte-h="svelte-9zq2ab"><b class="b svelte-qzxkwv"></b></p>',
    '<p><b class="b"></b></p>',
  ],
  ['<p><!----><!--?lit$123456789$-->a<!--lit-part 1x=--><!--/lit-part--></p>', '<p>a</p>'],
  [
    '<p class="_title_1a2b3_12 _my_card_9f8e7d Button_big__3xYz1 page-module__Ab-dEf__main"></p>',
    '<p class="title my_card Button_big page-module__main"></p>',
  ],
  ['<p>9:00\u202fAM</p>', '<p>9:00 AM</p>'],
])('%s prints as %s does', (html, plain) => {
  expect(print(dom(html))).toBe(strictLine(dom(plain)));
  expect(strictLine(html, presets.ui, parseHtml('$'))).toBe(strictLine(dom(plain)));
  expect(print(html)).toBe(strictLine(plain));
});

test.each([
  'mui-#',
  'react-aria#-#',
  'react-aria#',
  'recharts#-clip',
  'recharts-area-#',
  'downshift-#-item-0',
  'mat-input-#',
  'mat-mdc-checkbox-a#-input',
  'cdk-overlay-#',
  'pv_id_#',
])('the id %s is numbered, and a broken link fails', (form) => {
  const pair = (a, b) =>
    print(dom(`<label for="${form.replaceAll('#', a)}"><input id="${form.replaceAll('#', b)}"></label>`));
  expect(pair(3, 3)).toBe(pair(41235, 41235));
  expect(pair(3, 4)).not.toBe(pair(3, 3));
});

test('near misses stay', () => {
  const html =
    '<p data-v-app class="svelte-select card_head__title mat-headline-5 recharts-treemap-depth-1 v-1 sc-bdVaJa  x" title="v-1 :user1:"><!-- note -->pc9 data-v-7ba5bd90 </p>';
  for (const value of [html, dom(html), { class: '', value: 1 }]) expect(print(value)).toBe(strictLine(value));
});
