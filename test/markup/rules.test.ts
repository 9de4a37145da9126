import { Map as ImmutableMap, Record } from 'immutable';
import { JSDOM } from 'jsdom';
import { createElement as h, forwardRef, memo } from 'react';
import { act, create } from 'react-test-renderer';
import { describe, expect, test } from 'vitest';
import * as s from '../../src/entries/index.js';
import { A, line, strictLine, thrownBy } from '../support/line.js';
import { failureOf } from '../support/matchers.js';
import { seeded, textFrom } from '../support/seeded.js';

const { element, keep, mask, omit, parseHtml, pick, presets, reset, round, scrub, sieve, strict, within } = s;
globalThis.IS_REACT_ACT_ENVIRONMENT = true;
const dom = (html) => JSDOM.fragment(html).firstChild;

const HTML =
  '<form class="big ad"><label for="a">Pin</label><input id="a" password="pw"><svg><clipPath></clipPath></svg></form>';
const FORMS = {
  DOM: [dom(HTML)],
  React: [
    h(
      'form',
      { className: 'big ad' },
      h('label', { htmlFor: 'a' }, 'Pin'),
      h('input', { id: 'a', password: 'pw' }),
      h('svg', null, h('clipPath')),
    ),
  ],
  HTML: [HTML, parseHtml('$')],
};

describe.each(Object.entries(FORMS))('in %s', (_, [value, ...base]) => {
  const print = (...rules) => strictLine(value, base, rules);
  const tagsLeft = (css) =>
    print(omit(element(css)))
      .match(/(?<=<)\w+/g)
      .join(' ')
      .toLowerCase();

  test('attributes are named members', () => {
    expect(print()).toContain('password="pw"');
    expect(print(presets.secrets)).toContain('password="<secret>"');
    expect(print(omit('id', /^pass/))).toContain('<input />');
    expect(print(omit(({ member }) => member.kind === 'attribute'))).toMatch(
      /^<form> <label> Pin <\/label> <input \/>/,
    );
    expect(print(s.rename('password', 'b'))).toContain('<input b="pw" id="a" />');
  });

  test.each([
    ['svg', 'form label input'],
    ['form.ad > input#a', 'form label svg clippath'],
    ['[for=a] + *', 'form label svg clippath'],
    ['form clipPath, label:first-child', 'form input svg'],
    ['svg:has(clipPath)', 'form label input'],
    ['.big > :not(label):nth-child(2)', 'form label svg clippath'],
    ['div input', 'form label input svg clippath'],
  ])('omit(element(%j)) leaves %s', (css, left) => expect(tagsLeft(css)).toBe(left));

  test('element() masks, scopes and picks', () => {
    expect(print(mask(element('svg')))).toContain('/> <element> </form>');
    expect(print(within(element('input'), mask('*')))).toMatch(/="a" > Pin.*id="<string>" password="<string>"/);
    expect(print(pick(element('input')))).toBe('<form> <input id="a" password="pw" /> </form>');
    expect(print(mask((context) => element('form > svg')(context)))).toContain('<element>');
  });

  test('the matchers and explain say which element an attribute is on', async () => {
    const sieved = sieve(value, reset, strict, base, omit(element('input')));
    expect(sieved).toHideMember('password');
    expect(sieved).toHideMember(element('input'));
    expect(await failureOf(() => expect(sieved).toShowMember('password'))).toContain('$[1].password on <input>');
    expect(String(s.explain(sieved))).toMatch(
      /\$\[0\]\.(html)?[fF]or on <label> +shown[^]*\$\[1\] <input> +hidden +omit\(element\('input'\)\)/,
    );
  });
});

test('a component goes by its name, and its props are members', () => {
  const Login = () => null;
  const tree = h('div', null, h(Login, { password: 'pw', onClick() {} }), h(memo(forwardRef(Login))), h('login'));
  expect(strictLine(tree, omit(element('Login')))).toBe('<div> <login /> </div>');
  expect(strictLine(tree, presets.secrets, omit('onClick'))).toContain('<Login password="<secret>" />');
  expect(line(tree, presets.secrets, omit('onClick'))).toContain('onClick={[Function]} password="pw"');
});

test("so are those of react-test-renderer's JSON", async () => {
  let renderer;
  await act(() => (renderer = create(h('p', { className: 'a', onClick() {} }, h('svg'), 'hi'))));
  expect(strictLine(renderer.toJSON())).toBe(line(renderer.toJSON(), reset));
  expect(strictLine(renderer.toJSON(), omit('onClick', element('.a > svg')))).toBe('<p className="a" > hi </p>');
});

test('text and attributes are masked where they vary, and a change beside them fails', () => {
  const now = new Date(1.9e12 + 1).toISOString();
  const time = dom(
    `<time datetime="${now}" id="V1StGXR8_Z5jdHi6B-myT">&lt;${A} V1StGXR8_Z5jdHi6B-myT<!--${now}--></time>`,
  );
  expect(strictLine(time)).toBe(
    '<time datetime="<date iso>" id="<id 1>" > &lt;<uuid 1> <id 1> <!--<date iso>--> </time>',
  );
  expect(strictLine(time, keep('datetime'))).toContain(`datetime="${now}"`);
  const input = (min, max) => strictLine(dom(`<input min="2024-01-01T${min}:00" max="2024-01-01T${max}:00">`));
  expect(input('09', '17')).not.toBe(input('17', '09'));
});

test('attributes are sorted after masking', () => {
  const random = seeded(1);
  const texts = Array.from({ length: 20 }, () => {
    const [a, b] = [textFrom(random, 'abcdef12', 8), textFrom(random, 'abcdef12', 8)];
    return strictLine(
      dom(`<p data-v-${a} data-v-${b} z><b data-v-${b}></b></p>`),
      scrub(/(?<=data-v-)\w+/, { as: 'v', numbered: true }),
    );
  });
  expect(new Set(texts).size).toBe(1);
  expect(texts[0]).toMatch(/^<p data-v-<v 1>="" data-v-<v 2>="" z="" > <b data-v-<v \d>="" \/> <\/p>$/);
});

test('unordered sorts children and leaves attributes in front', () => {
  const list = dom('<ul id="z" class="y"><li title="2">a</li><li title="1">b</li></ul>');
  for (const by of [undefined, 'title'])
    expect(strictLine(list, s.unordered(element('ul'), by))).toMatch(/^<ul class="y" id="z" > <li title="1"/);
});

test.each([
  ['M0.123,-0.0001L1.55.55 2e-7 1.26e1', 'M0.1,0L1.6 0.6 2e-7 1.26e1'],
  ['M1-0.001 1.999.5', 'M1 0 2 .5'],
  ['translate(10.66666px, 5) opacity:0.31', 'translate(10.7px, 5) opacity:0.3'],
  ['/v1.25/a 1.22.33 127.0.0.1 2024-01-01T10:11:12.345Z', '/v1.25/a 1.22.33 127.0.0.1 2024-01-01T10:11:12.345Z'],
])('round makes the attribute %j %j', (value, rounded) => {
  expect(strictLine(h('path', { d: value }, '0.123'), round('**', { decimals: 1 }))).toBe(
    `<path d="${rounded}" > 0.123 </path>`,
  );
});

test('a shadow root prints alone, and in its host under keep', () => {
  const { body } = new JSDOM('<my-card>a</my-card>'.repeat(3)).window.document;
  for (const host of body.children) host.attachShadow({ mode: 'open' }).innerHTML = 'hi <b></b>';
  expect(strictLine(body.firstChild.shadowRoot)).toBe('<#shadow-root> hi  <b /> </#shadow-root>');
  expect(strictLine(body.firstChild)).toBe('<my-card> a </my-card>');
  expect(strictLine(body.firstChild, keep('shadowRoot'), omit(element('b')))).toBe(
    '<my-card> <#shadow-root> hi  </#shadow-root> a </my-card>',
  );
});

test("Immutable's string keys are named members", () => {
  const value = [ImmutableMap({ pin: 1, a: 2 }), Record({ pin: 1, id: A }, 'User')()];
  expect(strictLine(value, omit('pin'))).toBe('[Immutable.Map {"a": 2}, Immutable.User {"id": "<uuid 1>"}]');
});

describe('parseHtml', () => {
  const print = (html, ...rules) => line(html, parseHtml('$'), rules);

  test('prints as the DOM does, under stable too', () => {
    const html = '<ul CLASS=a><li>1 &amp; 2<li><!-- c --><br><svg viewBox="0"><path/></svg></ul>'.replace(
      'CLASS',
      'class',
    );
    expect(print(html)).toBe(line(dom(html)));
    expect(print(html, omit(element('li + li'), 'class'))).toBe('<ul> <li> 1 & 2 </li> </ul>');
  });

  test.each(['no tag', 'a < b and c > d', '', '1 <2>', 'a <b and so on', '</p>'])('leaves %j alone', (text) =>
    expect(print(text)).toBe(line(text)),
  );

  test('loses no text', () => {
    const random = seeded(2);
    const parts = [
      '<p>',
      '</p>',
      '</X>',
      '<i a=X a=X>',
      '<!--X-->',
      '<!doctype X>',
      '<?X?>',
      '<![CDATA[X]]>',
      'X',
      '&amp;',
      '<script>X</script>',
      '<br/>',
      '< X',
      '<li>',
    ];
    for (let run = 0; run < 500; run++) {
      let count = 0;
      const pieces = Array.from({ length: 5 }, () => parts[Math.floor(random() * parts.length)]);
      const html = `<b>${pieces.join('')}${run % 3 === 0 ? '<u X="X' : ''}`.replace(/X/g, () => `w${count++}z`);
      expect(print(html).match(/w\d+z/g)?.sort(), html).toEqual(html.match(/w\d+z/g)?.sort());
    }
  });
});

test('deep markup meets the stated limit, not the call stack', () => {
  const nest = (levels, tree = 'x') => Array.from({ length: levels }).reduce((inner) => h('p', null, inner), tree);
  expect(s.format(nest(1999), reset, strict, omit(element('b p'))).split('\n')).toHaveLength(3999);
  expect(thrownBy(() => s.format(nest(5000), reset, strict))).toContain('past the limit of 2,000 levels');
  expect(thrownBy(() => s.format('<b>'.repeat(5000), parseHtml('$')))).toContain('past the limit of 2,000 levels');
});

test.each(['', ' ', 'a[', 'p:nonsense', 7])('element(%j) is refused', (css) => {
  expect(thrownBy(() => element(css))).toMatch(/^snapsieve: element\(\) got .* Pass /);
});
