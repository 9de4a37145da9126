// The probe inside a process of Node's own runner. That is one test file, or with `--test-isolation=none` all of them.
import { resolve } from 'node:path';
import { type Shape, shapeOf } from '../../../../diagnose/advice/shape.js';
import { Report } from '../../../../diagnose/explain/report.js';
import { structureIn } from '../../../../engine/decide/json.js';
import { testFile, withStored } from '../../../../platform/host/testFile.js';
import { cached } from '../../../../platform/support/shared.js';
import { reset } from '../../../../rules/reach/reset.js';
import { flattenRules } from '../../../../rules/rule.js';
import { aroundAssertions } from '../../../../runners/node/assertions.js';
import type { NodeTest } from '../../../../runners/node/nodeTest.js';
import { membership, readPlan } from '../../inside/environment.js';
import { bare, Probe } from '../../probe/probe.js';
import type { Storage } from '../../protocol.js';
import { isWithoutIsolation } from './flags.js';

type Serialize = (value: unknown) => unknown;

/** Node's own serializer writes JSON, which gives the paths back. */
function shapeOfJson(text: string): Shape | undefined {
  const value = structureIn(text);
  return value && shapeOf(new Report(value, flattenRules('reset', reset)).view);
}

export function probeNode(): void {
  const [member, isShared] = [membership(), isWithoutIsolation()];
  const isForTests = isShared || process.env.NODE_TEST_CONTEXT !== undefined;
  // A process that a test starts inherits the environment, and is no test file.
  if (member === undefined || !isForTests || process.env.SNAPSIEVE_PROBED) return;
  process.env.SNAPSIEVE_PROBED = '1';
  const [plan, main] = [readPlan(member.folder), process.argv[1]];
  if (!isShared && plan.files && !plan.files.includes(main)) process.exit(0);
  const probes = new Map<string, Probe>();
  const probeFor = (file = main): Probe => cached(probes, file, () => new Probe(plan, 'node', '', file, isShared));
  const runner = process.getBuiltinModule('node:test') as unknown as NodeTest;
  if (!isShared) probeFor();
  let defaults: Serialize[] = [(value) => JSON.stringify(value, null, 2)];
  const { setDefaultSnapshotSerializers } = runner.snapshot;
  runner.snapshot.setDefaultSnapshotSerializers = (serializers) =>
    setDefaultSnapshotSerializers((defaults = serializers));
  const around: Parameters<typeof aroundAssertions>[1] = ({ test, file, key, findStored, value, options }) => {
    const storage: Storage =
      key === undefined ? { kind: 'file', file: resolve(file) } : { kind: 'external', file, key };
    const stored = findStored();
    // Node's own assertion is never called, so it neither fails nor writes. This one counts for `t.plan` in its place.
    test.assert.ok(true);
    probeFor(isShared ? test.filePath : main).record(test.fullName, stored, undefined, () => {
      const { serializers = defaults } = (options ?? {}) as { serializers?: Serialize[] };
      const print = (): string => String(serializers.reduce((result, serialize) => serialize(result), value));
      testFile().isFileSnapshot = storage.kind === 'file';
      const text = withStored(() => stored, print);
      const shape = testFile().isSetUp ? undefined : shapeOfJson(text);
      return { text, isSame: text === bare(stored ?? '', storage), storage, shape };
    });
  };
  aroundAssertions(runner, around, true);
  if (isShared) runner.beforeEach(({ filePath }) => probeFor(filePath).listen());
}
