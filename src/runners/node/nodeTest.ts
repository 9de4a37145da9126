import { realProcess } from '../../platform/host/node.js';

/** A test or a suite. Its signal is what tells it from another of the same name. */
export interface TestContext {
  readonly fullName: string;
  readonly filePath?: string;
  readonly assert: Record<'snapshot' | 'fileSnapshot' | 'ok', (value: unknown, ...rest: unknown[]) => void>;
  /** Aborted once it has ended. */
  readonly signal: { readonly aborted: boolean };
  before(hook: () => void): void;
  after(hook: () => void): void;
}

/** What is used of `node:test`. `assert` came with Node 22.14, and `getTestContext` with 24.21. */
export interface NodeTest {
  readonly snapshot: {
    setDefaultSnapshotSerializers: (serializers: ((value: unknown) => unknown)[]) => void;
    setResolveSnapshotPath: (resolve: (testPath: string) => string) => void;
  };
  readonly mock: object;
  beforeEach(hook: (context: TestContext) => void): void;
  readonly assert?: { register(name: string, assertion: (...given: unknown[]) => unknown): void };
  readonly getTestContext?: () => TestContext | undefined;
}

interface CallSite {
  readonly functionName: string;
  readonly scriptName: string;
}

/** The frames of Node's own that led here, the nearest first. A test's settings for stack traces do not change them. */
export function nodeFrames(): CallSite[] {
  const util = realProcess!.getBuiltinModule('node:util') as unknown as { getCallSites(count: number): CallSite[] };
  return util.getCallSites(50).filter(({ scriptName }) => scriptName.startsWith('node:'));
}
