import { messageOf } from '../../platform/support/errors.js';
import { cached } from '../../platform/support/shared.js';
import type { Overrides, RuleList } from '../../rules/scopes/state.js';
import { addTo, cannotTell, contextLayer, type Layer, layerStore, referTo, rulesOf } from '../shared/layers.js';
import type { Block, Circus, Runnable, Test } from './circus.js';

/** Keeps overrides on Jest's own blocks and tests, so that they end with them and no clean-up can be missed. */
export class JestOverrides implements Overrides {
  private readonly blocks = new WeakMap<Block, Layer>();
  private readonly tries = new WeakMap<Test, { layer: Layer; invocations: number }>();
  /** The block whose `beforeAll` or `afterAll` started last. */
  private hookBlock: Block | undefined = undefined;

  constructor(private readonly circus: Circus) {}

  /** Once all are declared, makes each test and hook run in its own async context. */
  followTests(block = this.circus.rootDescribeBlock): void {
    for (const hook of block.hooks) {
      this.follow(hook, () =>
        hook.type.endsWith('All') ? (this.hookBlock = block) : (this.circus.currentlyRunningTest ?? block),
      );
    }
    for (const child of block.children) {
      if (child.type === 'test') this.follow(child, () => child);
      else this.followTests(child);
    }
  }

  inForce(): RuleList {
    return rulesOf(this.currentTest());
  }

  currentTest(): Layer {
    const { circus } = this;
    const test = circus.currentlyRunningTest;
    // Among concurrent tests, the one that started last may be any of them.
    return (
      contextLayer() ??
      this.layerOf((test?.concurrent ? test.parent : test) ?? this.hookBlock ?? circus.currentDescribeBlock)
    );
  }

  add(rules: RuleList): void {
    const own = contextLayer(true);
    if (own === undefined && this.circus.currentlyRunningTest?.concurrent)
      throw cannotTell('tests run concurrently here');
    addTo(own ?? this.currentTest(), rules);
  }

  /**
   * A Proxy keeps the function's `length`, by which Jest knows a `done` callback. Its trap is looked up just
   * before each call. Doing the work in that look-up, and giving no trap, leaves no frame in a failure's stack.
   */
  private follow(runnable: Runnable, owner: () => Block | Test): void {
    const store = layerStore();
    if (store === undefined || typeof runnable.fn !== 'function') return;
    const enter = (): void => store.enterWith(referTo(this.layerOf(owner())));
    runnable.fn = new Proxy(runnable.fn, Object.defineProperty({}, 'apply', { get: enter }));
  }

  private layerOf(owner: Block | Test): Layer {
    const circus = this.circus;
    const outer = (): Layer | undefined => owner.parent && this.layerOf(owner.parent);
    if (owner.type !== 'test') {
      const isOver = (): boolean => this.hookBlock !== owner || circus.currentlyRunningTest !== null;
      return cached(this.blocks, owner, () => ({ outer: outer(), rules: [], isOver, isAbandoned: () => false }));
    }
    const { invocations } = owner;
    if (this.tries.get(owner)?.invocations === invocations) return this.tries.get(owner)!.layer;
    // Jest 29 starts a concurrent test's function before it counts the try.
    const isRetried = (): boolean => owner.invocations > Math.max(1, invocations);
    const isRunning = (): boolean =>
      circus.currentlyRunningTest === owner ||
      (owner.concurrent === true && (owner.status !== 'done' || circus.currentlyRunningTest?.concurrent === true));
    const layer: Layer = {
      outer: outer(),
      rules: [],
      isOver: () => isRetried() || !isRunning(),
      isAbandoned: () =>
        isRetried() || owner.errors.flat().some((error) => messageOf(error).includes('Exceeded timeout')),
    };
    this.tries.set(owner, { layer, invocations });
    return layer;
  }
}
