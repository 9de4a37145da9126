// Tells what the test's own `Date` says, which may be fake in many ways. A spy is never called: that would count as
// a call, and might use up an answer that the test has queued.
import { orNothing } from '../support/errors.js';
import { testGlobal } from '../support/globals.js';
import { type Class, isNative, sourceOf } from '../support/kinds.js';
import { cached } from '../support/shared.js';
import { testFile } from './testFile.js';

/** A spy of Vitest's or Jest's, of Node's, or of Sinon's. */
interface Spy {
  readonly mock?: { readonly results?: { value: unknown }[]; readonly calls?: { result?: unknown }[] };
  readonly returnValues?: unknown[];
}

/** The clock of the fake timers that both runners use. Its `performance` counts the time that tests have skipped. */
interface FakeClock {
  readonly now: number;
  readonly performance?: { now(): number };
  readonly hrtime?: () => [number, number];
}

function answerOf(fn: object, call: () => unknown): unknown {
  const { mock, returnValues } = fn as Spy;
  if (mock) return mock.results ? mock.results.at(-1)?.value : mock.calls?.at(-1)?.result;
  return returnValues ? returnValues.at(-1) : call();
}

function skippedOn({ performance, hrtime }: FakeClock): number {
  const [seconds, nanos] = hrtime?.() ?? [0, 0];
  return hrtime ? seconds * 1000 + nanos / 1e6 : (performance?.now() ?? 0);
}

/** The times that the test's `Date` was last set to or, where that is not known, that it shows. A real one has none. */
export function testClockTimes(): number[] {
  const TestDate = testGlobal().Date as DateConstructor & { clock?: FakeClock; isMock?: boolean };
  const [clock, now] = [TestDate.clock, Reflect.get(TestDate, 'now') as unknown];
  if (typeof clock?.now === 'number') return [Math.round(clock.now - skippedOn(clock))];
  const answers = [
    TestDate.isMock ? testFile().mockTime : undefined,
    typeof now === 'function' && !isReal(now) ? orNothing(() => answerOf(now, () => TestDate.now())) : undefined,
    isReal(TestDate) ? undefined : orNothing(() => answerOf(TestDate, () => new TestDate())),
  ];
  return answers.map(Number).filter(Number.isFinite);
}

const realness = new WeakMap<Class, boolean>();

/** A Proxy has native code too, but no name in it. */
function isReal(fn: Class): boolean {
  return cached(realness, fn, () => isNative(fn) && /^function (?:Date|now)\(/.test(sourceOf(fn)));
}
