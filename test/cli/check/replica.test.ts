// `check` advises on a replica of what another process printed. Its rules must be those that the live value needs.
import { List, Map as ImmutableMap, Record } from 'immutable';
import { JSDOM } from 'jsdom';
import { createElement as h } from 'react';
import { expect, test, vi } from 'vitest';
import { adviceFor } from '../../../src/diagnose/advice/advise.js';
import { ruleOf } from '../../../src/diagnose/advice/remedy.js';
import { replicaReplay } from '../../../src/diagnose/advice/replica.js';
import { Report } from '../../../src/diagnose/explain/report.js';
import { exact, format, keep, parseHtml, parseJson, reset, sieve } from '../../../src/entries/index.js';
import { flattenRules } from '../../../src/rules/rule.js';
import { seeded, textFrom, uuidFrom } from '../../support/seeded.js';

// As in a run of the command, the code that reads the tree is another copy than the code that made it.
vi.resetModules();
const { shapeOf } = await import('../../../src/diagnose/advice/shape.js');

const random = seeded(7);
const word = () => textFrom(random, 'abcdefghijklmnopqrstuvwxyz0123456789', 8);
const dom = (html) => JSDOM.fragment(`<div>${html}</div>`).firstChild;

function called(...args) {
  const mock = vi.fn();
  mock(...args);
  return mock;
}

class Order {
  #cents = 5;
  constructor(public ref) {}
  get total() {
    return this.#cents;
  }
}

/** Each takes a steady word, which stands for a real change when it differs. */
const FACTORIES = {
  'an attribute': (name) => dom(`<form data-ref="${word()}"><p>${name}</p></form>`),
  'an attribute beside masked ids': (name) =>
    dom(`<form data-ref="${word()}"><label for="_r_1_">${name}</label><input id="_r_1_"></form>`),
  'an attribute beside a masked time': (name) =>
    dom(`<time data-ref="${word()}" datetime="${new Date().toISOString()}">${name}</time>`),
  'an attribute of one element among its like': (name) =>
    dom(`<a href="/home">${name}</a><a href="/reset?token=${word()}">reset</a>`),
  'part of a class': (name) => dom(`<p class="card css-${word()}">${name}</p>`),
  'part of a text node': (name) => dom(`<p>${name} has code ${word()}</p>`),
  'a whole text node': (name) => dom(`<p>${name}</p><b>${word()}</b>`),
  'a comment': (name) => dom(`<!-- build ${word()} --><p>${name}</p>`),
  'a text node with brackets': (name) => dom(`<p>&lt;${name}&gt; has code ${word()}</p>`),
  'a shadow root and its host': (name) => {
    const host = dom(`<b data-ref="${word()}">${name}</b>`);
    host.attachShadow({ mode: 'open' }).innerHTML = `<p data-seed="${word()}"></p>`;
    return sieve(host, keep('shadowRoot'));
  },
  'a fragment': (name) => JSDOM.fragment(`<p data-ref="${word()}">${name}</p>`),
  'an element in an object': (name) => ({ name, view: dom(`<p data-ref="${word()}"></p>`) }),
  'an SVG attribute': (name) => dom(`<svg viewBox="0 0 1 1"><clipPath id="clip-${word()}"/></svg>${name}`),
  'a React prop': (name) => h('ul', null, h('li', { seed: random(), title: name })),
  'a React prop that is an object': (name) => h('p', { style: { top: random(), color: name } }),
  'a React child': (name) => h('p', null, name, random()),
  'parsed HTML': (name) => sieve({ html: `<p nonce="${word()}">${name}</p>` }, parseHtml('html')),
  'parsed JSON': (name) => sieve({ body: JSON.stringify({ name, seed: random() }) }, parseJson('body')),
  'a member beside masked ids': (name, id = uuidFrom(random)) => ({ id, url: `/a/${id}`, ref: word(), name }),
  'a number beside an object in a list': (name) => [random(), { name }],
  'an instance': (name) => ({ name, order: new Order(word()) }),
  'a Map': (name) => new Map(Object.entries({ name, seed: random() })),
  'a Set': (name) => new Set([{ name, seed: random() }]),
  'an Error': (name) => Object.assign(new Error(`${name} failed on job ${word()}`), { code: 'E1' }),
  Headers: (name) => new Headers({ 'x-name': name, 'x-nonce': word() }),
  'a URL': (name) => ({ url: new URL(`https://example.com/${name}?state=${word()}`) }),
  "Immutable's Map": (name) => ImmutableMap({ name, seed: random() }),
  "Immutable's Record": (name) => Record({ name: '', seed: 0 })({ name, seed: random() }),
  "a mock's argument": (name) => called({ to: name, took: random() }),
  "a mock's text": (name) => called(`${name} has code ${word()}`),
  'a mock in an object': (name) => ({ name, send: called(random(), { link: `/a?token=${word()}` }) }),
  "an item of Immutable's List": (name) => List([1, { name, seed: random() }]),
  'a Buffer beside noise': (name) => ({ bytes: Buffer.from(name), seed: random() }),
  'a function beside noise': (name) => ({ name, run() {}, at: new Date(0), big: 1n, seed: random() }),
};

test.each(Object.entries(FACTORIES))('the advice for %s steadies it, and a real change still fails', (_, make) => {
  const runs = Array.from({ length: 4 }, () => {
    const { view } = new Report(make('ann'), flattenRules('test', [reset, exact]));
    const shape = JSON.parse(JSON.stringify(shapeOf(view)));
    return { shape, replay: replicaReplay(shape) };
  });
  const rules = adviceFor(runs).remedies.map(ruleOf);
  const print = (name) => format(make(name), reset, exact, rules);

  expect(rules).not.toEqual([]);
  expect(print('ann')).toBe(print('ann'));
  expect(print('bob')).not.toBe(print('ann'));
});
