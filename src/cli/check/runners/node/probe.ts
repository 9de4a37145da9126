// The probe inside one test file of Node's own runner.
import { resolve } from 'node:path';
import { Report } from '../../../../diagnose/explain/report.js';
import { structureIn } from '../../../../engine/decide/json.js';
import { testFile, withStored } from '../../../../platform/host/testFile.js';
import { reset } from '../../../../rules/reach/reset.js';
import { flattenRules } from '../../../../rules/rule.js';
import { aroundAssertions } from '../../../../runners/node/assertions.js';
import type { NodeTest } from '../../../../runners/node/nodeTest.js';
import type { Shape, Store } from '../../protocol.js';
import { FAILED, readPlan } from '../../probe/log.js';
import { bare, Probe } from '../../probe/probe.js';
import { shapeOf } from '../../probe/shape.js';

type Serialize = (value: unknown) => unknown;

/** Node's own serializer writes JSON, which gives the paths back. */
function shapeOfJson(text: string): Shape | undefined {
  const value = structureIn(text);
  return value && shapeOf(new Report(value, flattenRules('reset', reset)).view);
}

export function probeNode(): void {
  const [plan, file] = [readPlan(), process.argv[1]];
  // A process that a test starts inherits the environment, and is no test file.
  if (plan === undefined || process.env.NODE_TEST_CONTEXT === undefined || process.env.SNAPSIEVE_PROBED) return;
  process.env.SNAPSIEVE_PROBED = '1';
  if (plan.files && !plan.files.includes(file)) process.exit(0);
  const runner = process.getBuiltinModule('node:test') as unknown as NodeTest;
  const probe = new Probe(plan, '', file);
  let defaults: Serialize[] = [(value) => JSON.stringify(value, null, 2)];
  const { setDefaultSnapshotSerializers } = runner.snapshot;
  runner.snapshot.setDefaultSnapshotSerializers = (serializers) =>
    setDefaultSnapshotSerializers((defaults = serializers));
  aroundAssertions(runner, ({ test, file: path, key, findStored, value, options }) => {
    const store: Store =
      key === undefined ? { kind: 'file', file: resolve(path) } : { kind: 'external', file: path, key };
    const stored = findStored();
    probe.record(test.fullName, stored, undefined, () => {
      const { serializers = defaults } = (options ?? {}) as { serializers?: Serialize[] };
      // Node's own assertion is never called, so it neither fails nor writes.
      const print = (): string => String(serializers.reduce((result, serialize) => serialize(result), value));
      testFile().isFileSnapshot = store.kind === 'file';
      const text = withStored(() => testFile().stored?.text ?? stored, print);
      return {
        text,
        isSame: text === bare(stored ?? '', store),
        store,
        shape: testFile().isSetUp ? undefined : shapeOfJson(text),
      };
    });
  });
  let hasFailed = false;
  runner.afterEach(({ passed, fullName }) => {
    if (passed === false) probe.log.add({ failure: { file, test: fullName, problem: FAILED } });
    hasFailed ||= passed === false;
  });
  process.on('exit', (code) => {
    if ((code || process.exitCode) && !hasFailed)
      probe.log.add({ failure: { file, problem: 'the file or a hook failed' } });
    probe.log.add({ ended: file });
  });
}
