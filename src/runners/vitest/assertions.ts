// What `exact` and `strict` need of Vitest's snapshot assertions: the stored snapshot, the original value wherever
// property matchers make a copy, and a string's masking on its way to a file.
import { formatSnapshot } from '../../engine/print/format.js';
import { warnOnce } from '../../platform/host/fs.js';
import { realProcess } from '../../platform/host/node.js';
import { testFile, withStored } from '../../platform/host/testFile.js';
import { type Class, isObject, ownData, sourceOf } from '../../platform/support/kinds.js';
import { shared } from '../../platform/support/shared.js';
import { unwrap } from '../../rules/scopes/sieve.js';
import { namedPartOf, toPrint } from '../shared/propertyMatchers.js';
import { refuseSnapshots, type SnapshotState, watcherOf } from '../shared/snapshots.js';
import { VITEST } from './internals.js';
import { importPart, type Vitest, vitestWorker } from './tasks.js';

interface Assertion {
  readonly received: unknown;
  readonly filepath: string;
  readonly properties?: unknown;
  /** Set for `toMatchFileSnapshot`. */
  readonly rawSnapshot?: { readonly content?: string };
}

/** Every snapshot assertion goes through `match`, or before Vitest 4.1 through `assert`. */
interface Client extends Partial<Record<'match' | 'assert', (this: Client, assertion: Assertion) => unknown>> {
  getSnapshotState(filepath: string): SnapshotState;
}

interface Runner {
  readonly snapshotClient?: Client;
  onBeforeTryTask?: (this: Runner, ...given: unknown[]) => unknown;
}

type Internal = keyof typeof VITEST.features;

const OWN_FRAMES = 9;

/** Vitest prints both sides of a mismatch itself, past every serializer. It returns them, or before 4.1 throws them. */
function withProperties(snapshots: SnapshotState, received: unknown, properties: object, assert: Assert): unknown {
  const value = unwrap(received)?.value ?? received;
  const conceal = (outcome: unknown): unknown =>
    isObject(outcome) && ownData(outcome, 'actual') === value
      ? Object.assign(outcome, { actual: namedPartOf(value, properties) })
      : outcome;
  watcherOf(VITEST, snapshots).replaceCopy = (copy) => toPrint(received, properties, copy);
  try {
    return conceal(assert(value));
  } catch (error) {
    throw conceal(error);
  } finally {
    watcherOf(VITEST, snapshots).replaceCopy = undefined;
  }
}

type Assert = (value: unknown) => unknown;

function handle(snapshots: SnapshotState, { received, properties, rawSnapshot }: Assertion, assert: Assert): unknown {
  // Vitest would write a string to the file past every serializer.
  if (rawSnapshot && typeof (unwrap(received)?.value ?? received) === 'string')
    return assert(
      withStored(
        () => rawSnapshot.content,
        () => formatSnapshot(received, true),
      ),
    );
  watcherOf(VITEST, snapshots);
  return isObject(properties) ? withProperties(snapshots, received, properties, assert) : assert(received);
}

/** Returns the internal that it lacks, if any. */
function wrapClient(client: Client): Internal | undefined {
  const name = client.match ? 'match' : 'assert';
  const original = client[name];
  if (original === undefined) return 'snapshotClient';
  // An option under a new name would look just like one that is not given.
  const renamed = (['properties', 'rawSnapshot'] as const).find((option) => !mentions(original, option));
  if (renamed) return renamed;
  client[name] = function (assertion) {
    if (testFile().set === 'stable' || !assertion.filepath) return original.call(this, assertion);
    // Vitest finds an inline snapshot's place in the stack, and this package's frames must not push it out.
    Error.stackTraceLimit += OWN_FRAMES;
    try {
      const snapshots = this.getSnapshotState(assertion.filepath);
      return handle(snapshots, assertion, (received) => original.call(this, { ...assertion, received }));
    } finally {
      Error.stackTraceLimit -= OWN_FRAMES;
    }
  };
  return undefined;
}

function mentions(fn: Class, word: string): boolean {
  return sourceOf(fn).split(/\W/).includes(word);
}

function refuseFor({ expect }: Vitest, internal: Internal): void {
  refuseSnapshots((expect.getState() as { snapshotState: SnapshotState }).snapshotState, () =>
    VITEST.missing(internal),
  );
}

/** Only the runner holds the client, and only a method of its class gets to see the runner. */
function wrapRunner(vitest: Vitest, prototype: Runner): void {
  const onBeforeTryTask = VITEST.need('onBeforeTryTask', prototype.onBeforeTryTask);
  const wrap = (): void => {
    prototype.onBeforeTryTask = function (...given) {
      const client = this.snapshotClient;
      const lacking = client ? shared('vitest.client', () => wrapClient(client), client) : 'snapshotClient';
      const result = onBeforeTryTask.apply(this, given);
      if (lacking) refuseFor(vitest, lacking);
      return result;
    };
  };
  shared('vitest.runner', wrap, prototype);
}

/** Call it for each test file. */
export function watchAssertions(vitest: Vitest): void {
  if (realProcess) testFile().findRoot = () => VITEST.need('root', vitestWorker()?.config.root);
  const prototype = vitest.TestRunner?.prototype as Runner | undefined;
  if (prototype?.onBeforeTryTask) return wrapRunner(vitest, prototype);
  if (prototype) return vitest.beforeEach(() => refuseFor(vitest, 'onBeforeTryTask'));
  // A browser cannot resolve the module, and before Vitest 4.1 has no other way to the runner.
  if (realProcess === undefined)
    return warnOnce(
      'browser',
      'in a browser before Vitest 4.1, property matchers print hidden members and a string in a file snapshot is not masked. Upgrade Vitest, or use sieve() and formatText().',
    );
  vitest.beforeAll(async () => {
    const { VitestTestRunner } = (await importPart('runners')) as { VitestTestRunner: { prototype: Runner } };
    wrapRunner(vitest, VitestTestRunner.prototype);
  });
}
