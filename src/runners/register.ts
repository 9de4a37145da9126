import { markEntry } from '../host/entry.js';
import type { matchers } from '../matchers/index.js';
import type { Serializer } from '../print/serializer.js';
import { state } from '../scopes/state.js';
import { lazyMatchers, lazySerializer } from './standIns.js';

/** What is used of either runner's `expect`. */
export interface Expect {
  addSnapshotSerializer(plugin: Serializer): void;
  extend(added: typeof matchers): void;
  getState(): object;
}

export function register(expect: Expect): void {
  markEntry();
  expect.addSnapshotSerializer(lazySerializer);
  expect.extend(lazyMatchers);
  state().snapshotState = () => (expect.getState() as { snapshotState?: object }).snapshotState;
}

/** The serializer added last is asked first. Ahead of the user's own, this one can scrub their text. */
export function moveToFront(expect: Expect): void {
  expect.addSnapshotSerializer(lazySerializer);
}
