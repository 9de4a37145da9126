import { mainGlobal } from '../../support/globals.js';
import type { Class } from '../../support/kinds.js';
import { lazy, shared } from '../../support/shared.js';
import { builtIn, realProcess } from '../node.js';

/** A value as the inspector protocol describes it. */
export interface Remote {
  readonly objectId?: string;
  readonly value?: unknown;
  readonly unserializableValue?: string;
}

export interface RemoteProperty {
  readonly name: string;
  readonly value?: Remote;
  readonly get?: Remote;
}

/** What the inspector knows of one object. */
export interface Inspection {
  readonly privateProperties: readonly RemoteProperty[];
  readonly internalProperties: readonly RemoteProperty[];
  /** Turns descriptions back into the very values that they describe. */
  readonly resolve: (remotes: readonly Remote[]) => unknown[];
}

export type Post = <Result>(method: string, params?: object) => Result;
type Listen = (event: string, listener: (message: { params: never }) => void) => void;

const HANDOVER = 'snapsieve.handover';

/** Whether something else, such as a coverage tool, had loaded the inspector before this package did. */
export function wasInspectorInUse(): boolean {
  const holder = mainGlobal()!;
  const { moduleLoadList } = realProcess as { moduleLoadList?: string[] };
  return shared(
    'inspector.wasInspectorInUse',
    () => moduleLoadList?.includes('NativeModule inspector') ?? true,
    holder,
  );
}

export const hasInspector: () => boolean = lazy(() => {
  try {
    // Their sessions connect, but do not answer at once.
    const { versions, features, permission } = realProcess!;
    if (versions.bun ?? versions.deno) return false;
    // A trial would load the module, which most test files can do without.
    const isPlainNode = features?.inspector && permission === undefined && versions.webcontainer === undefined;
    return isPlainNode || withSession(() => true);
  } catch {
    return false;
  }
});

/** Runs `use` with an in-process session. It opens no port, and closing it frees every handle. */
export function withSession<T>(use: (post: Post, listen: Listen) => T): T {
  // It can be told only before the first session.
  wasInspectorInUse();
  const session = new (builtIn('inspector')!.Session)();
  session.connect();
  // An in-process session answers before `post` returns.
  const post: Post = <Result>(method: string, params?: object): Result => {
    let answer: { error: Error | null; result: unknown } | undefined;
    session.post(method, params, (error, result) => (answer = { error, result }));
    if (answer?.error !== null) throw answer?.error ?? new Error(`${method} was not answered`);
    return answer.result as Result;
  };
  try {
    return use(post, (event, listener) => session.on(event, listener as () => void));
  } finally {
    session.disconnect();
  }
}

export function inspect<T>(target: object, use: (inspection: Inspection) => T): T {
  return withSession((post) => {
    // The protocol evaluates in the main context, so values change hands through its global.
    const box: { target: object; values?: unknown[] } = { target };
    const holder = mainGlobal()!;
    const handleOf = (suffix: string): string | undefined =>
      post<{ result: Remote }>('Runtime.evaluate', { expression: `this[Symbol.for('${HANDOVER}')]${suffix}` }).result
        .objectId;
    Reflect.set(holder, Symbol.for(HANDOVER), box);
    try {
      const found = post<Partial<Inspection>>('Runtime.getProperties', {
        objectId: handleOf('.target'),
        ownProperties: true,
      });
      return use({
        privateProperties: found.privateProperties ?? [],
        internalProperties: found.internalProperties ?? [],
        resolve(remotes) {
          post('Runtime.callFunctionOn', {
            objectId: handleOf(''),
            functionDeclaration: 'function (...values) { this.values = values; }',
            arguments: remotes.map(({ objectId, value, unserializableValue }) => ({
              objectId,
              value,
              unserializableValue,
            })),
          });
          return box.values!;
        },
      });
    } finally {
      Reflect.deleteProperty(holder, Symbol.for(HANDOVER));
    }
  });
}

export interface FunctionLocation {
  readonly scriptId: string;
  readonly lineNumber: number;
  readonly columnNumber: number;
}

export function locationOf(fn: Class): FunctionLocation | undefined {
  return inspect(
    fn,
    ({ internalProperties }) =>
      internalProperties.find(({ name }) => name === '[[FunctionLocation]]')?.value?.value as
        FunctionLocation | undefined,
  );
}
