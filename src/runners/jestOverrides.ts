import type { Overrides, RuleList } from '../scopes/state.js';
import { cached } from '../support/shared.js';
import { addTo, cannotTell, type Layer, layerStore, rulesOf } from './layers.js';

interface Runnable {
  fn: (...args: unknown[]) => unknown;
}

interface Test extends Runnable {
  readonly type: 'test';
  readonly parent: Block;
  readonly invocations: number;
}

interface Block {
  readonly type: 'describeBlock';
  readonly parent?: Block;
  readonly children: readonly (Block | Test)[];
  readonly hooks: readonly (Runnable & { readonly type: string })[];
}

/** The state of Jest's default test runner, as far as Jest 29 and 30 agree. */
interface Circus {
  readonly rootDescribeBlock: Block;
  readonly currentDescribeBlock: Block;
  readonly currentlyRunningTest: Test | null;
  readonly hasStarted: boolean;
}

/** Jest's public API names the running test, but not the `describe`s around it, and names need not be unique. */
export function findCircus(): Circus | undefined {
  const key = Object.getOwnPropertySymbols(globalThis).find(({ description }) => description === 'JEST_STATE_SYMBOL');
  return key && (Reflect.get(globalThis, key) as Circus);
}

/** Keeps overrides on Jest's own blocks and tests, so that they end with them and no clean-up can be missed. */
export class JestOverrides implements Overrides {
  private readonly blocks = new WeakMap<Block, Layer>();
  private readonly tries = new WeakMap<Test, { layer: Layer; invocations: number }>();

  constructor(private readonly circus: Circus | undefined) {}

  /** Once all are declared, makes each test and hook run in its own async context. */
  followTests(block = this.circus!.rootDescribeBlock): void {
    for (const hook of block.hooks) {
      this.follow(hook, () => (hook.type.endsWith('All') ? block : (this.circus!.currentlyRunningTest ?? block)));
    }
    for (const child of block.children) {
      if (child.type === 'test') this.follow(child, () => child);
      else this.followTests(child);
    }
  }

  inForce(): RuleList {
    return rulesOf(this.currentTest());
  }

  currentTest(): Layer | undefined {
    const { circus } = this;
    return (
      layerStore()?.getStore() ?? (circus && this.layerOf(circus.currentlyRunningTest ?? circus.currentDescribeBlock))
    );
  }

  add(rules: RuleList): void {
    const layer = this.currentTest();
    if (layer === undefined) throw cannotTell("this run does not use Jest's default test runner");
    addTo(layer, rules);
  }

  /** A Proxy keeps the function's `length`, by which Jest knows a `done` callback. */
  private follow(runnable: Runnable, owner: () => Block | Test): void {
    const store = layerStore();
    if (store === undefined || typeof runnable.fn !== 'function') return;
    runnable.fn = new Proxy(runnable.fn, {
      apply: (fn, self: unknown, args: unknown[]) => store.run(this.layerOf(owner()), () => fn.apply(self, args)),
    });
  }

  private layerOf(owner: Block | Test): Layer {
    const create = (): Layer => ({ outer: owner.parent && this.layerOf(owner.parent), rules: [] });
    if (owner.type !== 'test') return cached(this.blocks, owner, create);
    const { invocations } = owner;
    if (this.tries.get(owner)?.invocations !== invocations) this.tries.set(owner, { layer: create(), invocations });
    return this.tries.get(owner)!.layer;
  }
}
