import { matchers } from '../../diagnose/matchers/index.js';
import { type Serializer, serializer } from '../../engine/print/serializer.js';
import { testFile } from '../../platform/host/testFile.js';
import { state } from '../../rules/scopes/state.js';

/** What is used of either runner's `expect`. */
export interface Expect {
  addSnapshotSerializer(plugin: Serializer): void;
  extend(added: typeof matchers): void;
  getState(): object;
}

export function register(expect: Expect): void {
  expect.addSnapshotSerializer(serializer);
  expect.extend(matchers);
  testFile().findPath = () => (expect.getState() as { testPath?: string }).testPath;
  state().snapshotState = () => (expect.getState() as { snapshotState?: object }).snapshotState;
}

/** The serializer added last is asked first. Ahead of the user's own, this one can scrub their text. */
export function moveToFront(expect: Expect): void {
  expect.addSnapshotSerializer(serializer);
}
