import { realProcess } from '../../platform/host/node.js';
import { Internals } from '../shared/internals.js';

/** Node hands a serializer the value alone, so the names of its own functions on the stack tell who is calling. */
export const NODE = new Internals('Node', () => realProcess!.version, {
  fileSnapshotAssertion: 'telling a file snapshot from others',
  test_runner: 'overrideRules()',
});
