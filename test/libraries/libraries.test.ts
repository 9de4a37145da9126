import { randomUUID } from 'node:crypto';
import { EventEmitter, once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { configureStore, createEntityAdapter, createSlice, nanoid } from '@reduxjs/toolkit';
import { JSDOM } from 'jsdom';
import { DateTime, Interval } from 'luxon';
import { makeAutoObservable } from 'mobx';
import mongoose from 'mongoose';
import pino from 'pino';
import { createElement as h, useId } from 'react';
import { renderToStaticMarkup } from 'react-dom/server';
import { BehaviorSubject } from 'rxjs';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { exact, format, parseJson, presets, reset, sieve, strict } from '../../src/entries/index.js';
import { oneLine } from '../support/line.js';
import { shuffled } from '../support/seeded.js';

const Post = mongoose.model(
  'Post',
  new mongoose.Schema({
    title: String,
    at: { type: Date, default: Date.now },
    author: 'ObjectId',
    comments: [{ by: 'ObjectId' }],
  }),
);
const { window } = new JSDOM();

/** Each builds its value afresh. `signal` is the one real thing in it. */
const CASES = {
  'a Mongoose document': [
    (signal, author = new mongoose.Types.ObjectId()) => new Post({ title: signal, author, comments: [{ by: author }] }),
    '{"_id": "<id 1>", "at": <date>, "author": "<id 2>", "comments": [{"_id": "<id 3>", "by": "<id 2>"}], "title": "tea"}',
  ],
  'Luxon values': [
    (signal) => ({
      [signal]: DateTime.now(),
      http: DateTime.now().toHTTP(),
      sql: DateTime.now().toSQL(),
      span: Interval.after(DateTime.now(), 5).toISO(),
    }),
    '{"http": "<date>", "span": "<date>/<date>", "sql": "<date>", "tea": "<date>"}',
  ],
  'a Redux store': [
    (signal) => {
      const adapter = createEntityAdapter();
      const slice = createSlice({
        name: 'items',
        initialState: adapter.getInitialState(),
        reducers: { add: adapter.addOne },
      });
      const store = configureStore({ reducer: slice.reducer });
      for (const name of [signal, 'jam']) store.dispatch(slice.actions.add({ id: nanoid(), name }));
      return store.getState();
    },
    '{"entities": {"<id 1>": {"id": "<id 1>", "name": "jam"}, "<id 2>": {"id": "<id 2>", "name": "tea"}}, "ids": ["<id 2>", "<id 1>"]}',
  ],
  'a MobX store': [
    (signal) =>
      new (class Cart {
        private pending = Math.random();
        tags = new Set(shuffled(Math.random, [signal, 'jam']));
        constructor() {
          makeAutoObservable(this);
        }
        get count() {
          return this.tags.size;
        }
      })(),
    'Cart {"count": 2, "tags": ["jam", "tea"]}',
  ],
  'an RxJS subject': [
    (signal) => new BehaviorSubject({ id: randomUUID(), signal }),
    '"value": {"id": "<uuid 1>", "signal": "tea"}',
  ],
  'a Zod error': [
    (signal) => z.strictObject({ [signal]: z.string() }).safeParse({ [randomUUID()]: 1 }).error,
    'Unrecognized key: \\"<uuid 1>\\"',
  ],
  'pino records': [
    (signal) => {
      const lines = [];
      pino({ base: null }, { write: (text) => lines.push(text) })
        .child({ reqId: nanoid() })
        .info({ file: import.meta.filename }, signal);
      return sieve(lines, parseJson('$[*]'));
    },
    '[JSON {"file": "<root>/test/libraries/libraries.test.ts", "level": 30, "msg": "tea", "reqId": "<id 1>", "time": <timestamp>}]',
  ],
  'an EventEmitter subclass': [
    (signal) =>
      Object.assign(new (class Job extends EventEmitter {})(), { id: randomUUID(), signal }).on(randomUUID(), () => {}),
    'Job {"id": "<uuid 1>", "signal": "tea"}',
  ],
  'a fetch from a loopback server': [
    async (signal) => {
      const server = createServer((_, response) =>
        response.setHeader('x-request-id', nanoid()).setHeader('x-item', signal).end(),
      );
      await once(server.listen(0, '127.0.0.1'), 'listening');
      const response = await fetch(`http://127.0.0.1:${server.address().port}/${randomUUID()}`);
      server.close().closeAllConnections();
      return response;
    },
    '"x-item": "tea", "x-request-id": "<id 1>"}, "redirected": false, "status": 200, "statusText": "OK", "url": "http://127.0.0.1:<port>/<uuid 1>"}',
  ],
  'an fs error': [
    (signal) => {
      const folder = mkdtempSync(join(tmpdir(), 'snapsieve-'));
      rmSync(folder, { recursive: true });
      try {
        return readFileSync(join(folder, signal));
      } catch (error) {
        return sieve(error, presets.errorDetails);
      }
    },
    `"message": "ENOENT: no such file or directory, open '<tmp>/<dir 1>/tea'", "path": "<tmp>/<dir 1>/tea", "syscall": "open"}`,
  ],
  'React elements': [
    (signal) => h('li', { id: randomUUID(), since: new Date() }, signal),
    '<li id="<uuid 1>" since={<date>} > tea </li>',
  ],
  'jsdom nodes that React rendered': [
    (signal) => {
      const Field = ({ id = useId() }) => h('label', { htmlFor: id }, signal, h('input', { id }));
      const padding = Array.from({ length: Math.random() * 40 }, () => null);
      return JSDOM.fragment(renderToStaticMarkup(h('p', null, ...padding, h(Field)))).querySelector('label');
    },
    '<label for="<id 1>" > tea <input id="<id 1>" /> </label>',
  ],
  'a DOM event': [
    (signal) => new window.CustomEvent('add', { detail: signal }),
    '"timeStamp": <timestamp>, "type": "add"}',
  ],
};

test.each(Object.entries(CASES))(
  '%s prints the same each time, until it really changes',
  async (_, [make, expected]) => {
    const texts = new Set();
    for (let run = 0; run < 25; run++) texts.add(format(await make('tea')));
    expect(texts.size).toBe(1);
    expect(oneLine([...texts][0])).toContain(expected);
    expect(texts).not.toContain(format(await make('tee')));
  },
);

const UNDER_SETS = Object.entries({ strict, exact }).flatMap(([name, set]) =>
  Object.entries(CASES).map(([title, [make]]) => [title, name, set, make]),
);

test.each(UNDER_SETS)('%s does so under %s too', async (_, __, set, make) => {
  const texts = new Set();
  const print = async (signal) => format(await make(signal), reset, set);
  for (let run = 0; run < 25; run++) texts.add(await print('tea'));
  expect([...texts]).toHaveLength(1);
  expect(texts).not.toContain(await print('tee'));
});
