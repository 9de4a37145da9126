// The probe for Vitest and Jest, which both take every snapshot assertion through one `match`.
import { Session } from '../../../engine/decide/session.js';
import { type Serializer, serializer } from '../../../engine/print/serializer.js';
import { layoutFor } from '../../../engine/serializers/plugins.js';
import { OURS, type Printer, type PrinterConfig } from '../../../engine/tree/printer.js';
import { view } from '../../../engine/walk/view.js';
import { testFile } from '../../../platform/host/testFile.js';
import { lazy } from '../../../platform/support/shared.js';
import { reset } from '../../../rules/reach/reset.js';
import { flattenRules } from '../../../rules/rule.js';
import type { Expect } from '../../../runners/shared/register.js';
import { type MatchOptions, type SnapshotState, storedFor } from '../../../runners/shared/snapshots.js';
import type { Storage } from '../protocol.js';
import { bare, type Probe } from './probe.js';

interface Result {
  readonly pass: boolean;
  readonly actual: string;
  readonly key: string;
}

/** What differs between the two runners. */
export interface Host {
  readonly internals: Parameters<typeof storedFor>[0];
  readonly expect: Expect;
  /** Whether the running test is meant to fail. */
  isFailingTest(): boolean;
}

/** In a project that has not set snapsieve up, this walks each value with no rules, which prints what the runner would. */
function standInFor(probe: Probe): Serializer {
  const standIn: Serializer = {
    test: serializer.test,
    serialize(value, given, indentation, depth, refs, print) {
      const [config, printer] = [given as PrinterConfig, print as Printer];
      const plugins = config.plugins.filter((plugin) => !(STAND_IN in plugin));
      if (plugins.some((plugin) => OURS in plugin.test))
        return printer(value, { ...config, plugins }, indentation, depth, refs);
      probe.isStandingIn = true;
      const request = { layout: layoutFor(config, printer), indentation, depth, refs };
      return view(value, flattenRules('reset', reset), request, new Session()).text;
    },
  };
  return Object.assign(standIn, { [STAND_IN]: true });
}

const STAND_IN = Symbol.for('snapsieve.standIn');

function storageOf(snapshots: SnapshotState, { isInline, rawSnapshot }: MatchOptions, key: string): Storage {
  if (rawSnapshot) return { kind: 'file', file: rawSnapshot.file };
  const { snapshotPath, _snapshotPath } = snapshots as { snapshotPath?: string; _snapshotPath?: string };
  return isInline ? { kind: 'inline' } : { kind: 'external', file: (snapshotPath ?? _snapshotPath)!, key };
}

/** Logs each of a file's assertions, and has it pass, so that the test goes on to the next. */
export function probeSnapshots(probe: Probe, snapshots: SnapshotState, host: Host): void {
  const { match } = snapshots;
  const addStandIn = lazy(() => void (testFile().isSetUp || host.expect.addSnapshotSerializer(standInFor(probe))));
  snapshots.match = function (options) {
    if (host.isFailingTest()) return match.call(this, options);
    addStandIn();
    const stored = storedFor(host.internals, this, options);
    let result: Result | undefined;
    probe.record(options.testName, stored, (options as { error?: Error }).error, () => {
      // Vitest finds an inline snapshot's place in the stack, and the probe's frames must not push it out.
      Error.stackTraceLimit += 10;
      try {
        result = match.call(this, options) as Result;
      } finally {
        Error.stackTraceLimit -= 10;
      }
      const storage = storageOf(this, options, result.key);
      const text = result.pass ? bare(stored ?? '', storage) : result.actual;
      return { text: storage.kind === 'inline' ? text.trim() : text, isSame: result.pass, storage };
    });
    return { ...result, pass: true };
  };
}
