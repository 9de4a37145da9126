import { formatText } from '../../engine/print/format.js';
import { realProcess } from '../../platform/host/node.js';
import { testFile } from '../../platform/host/testFile.js';
import { isObject } from '../../platform/support/kinds.js';
import { shared } from '../../platform/support/shared.js';
import { unwrap } from '../../rules/scopes/sieve.js';
import { keepingClass, type SnapshotState } from '../shared/propertyMatchers.js';
import { importPart, type Vitest, vitestWorker } from './tasks.js';

interface Assertion {
  readonly received: unknown;
  readonly filepath: string;
  readonly properties?: unknown;
  /** Set for `toMatchFileSnapshot`. */
  readonly rawSnapshot?: object;
}

/** Every snapshot assertion goes through `match`, or before Vitest 4.1 through `assert`. */
interface Client extends Partial<Record<'match' | 'assert', (this: Client, assertion: Assertion) => unknown>> {
  getSnapshotState(filepath: string): SnapshotState;
}

interface Runner {
  readonly snapshotClient: Client;
  onBeforeTryTask: (this: Runner, ...given: unknown[]) => unknown;
}

const OWN_FRAMES = 5;

function wrapClient(client: Client): void {
  const name = client.match ? 'match' : 'assert';
  const original = client[name]!;
  function handle(this: Client, assertion: Assertion): unknown {
    const { received, properties, rawSnapshot, filepath } = assertion;
    const assert = (value: unknown): unknown => original.call(this, { ...assertion, received: value });
    if (testFile().set === 'stable') return assert(received);
    // Vitest would write a string to the file past every serializer.
    if (rawSnapshot && typeof (unwrap(received)?.value ?? received) === 'string')
      return assert(formatText(received as string));
    return isObject(properties)
      ? keepingClass(this.getSnapshotState(filepath), received, properties, assert)
      : assert(received);
  }
  client[name] = function (assertion) {
    // Vitest finds an inline snapshot's place in the stack, and this package's frames must not push it out.
    Error.stackTraceLimit += OWN_FRAMES;
    try {
      return handle.call(this, assertion);
    } finally {
      Error.stackTraceLimit -= OWN_FRAMES;
    }
  };
}

/** Only the runner holds the client, and only a method of its class gets to see the runner. */
function wrapRunner(prototype: Runner): void {
  const { onBeforeTryTask } = prototype;
  const wrap = (): void => {
    prototype.onBeforeTryTask = function (...given) {
      shared('vitest.client', () => wrapClient(this.snapshotClient), this.snapshotClient);
      return onBeforeTryTask.apply(this, given);
    };
  };
  shared('vitest.runner', wrap, prototype);
}

/** Makes property matchers keep the class, and file snapshots mask their strings. */
export function watchAssertions({ TestRunner, beforeAll }: Vitest): void {
  Object.assign(testFile(), { root: realProcess && vitestWorker()?.config.root });
  if (TestRunner) return wrapRunner(TestRunner.prototype as unknown as Runner);
  // A browser cannot resolve the module, and before Vitest 4.1 has no other way to the runner.
  if (realProcess === undefined) return;
  beforeAll(async () => {
    const { VitestTestRunner } = (await importPart('runners')) as { VitestTestRunner: { prototype: Runner } };
    wrapRunner(VitestTestRunner.prototype);
  });
}
