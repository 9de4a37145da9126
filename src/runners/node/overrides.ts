import { realProcess } from '../../platform/host/node.js';
import { cached } from '../../platform/support/shared.js';
import type { Overrides, RuleList } from '../../rules/scopes/state.js';
import { cannotTell } from '../shared/layers.js';
import { NODE } from './internals.js';
import { nodeFrames, type NodeTest, type TestContext } from './nodeTest.js';

interface Owner {
  readonly fullName: string;
  /** A suite's rules wait for it to start, so that they miss an earlier suite of the same name. */
  hasStarted: boolean;
  rules: RuleList;
}

/** Keeps overrides for Node's own runner, which tells of the current test but not of the suites around it. */
export class NodeOverrides implements Overrides {
  private fileRules: RuleList = [];
  private readonly owners = new Map<TestContext['signal'], Owner>();

  constructor(private readonly getContext: NodeTest['getTestContext']) {}

  currentTest(): unknown {
    return this.getContext?.()?.signal;
  }

  inForce(): RuleList {
    const context = this.getContext?.();
    const covering = [...this.owners].flatMap(([signal, owner]) =>
      signal === context?.signal || (owner.hasStarted && context?.fullName.startsWith(`${owner.fullName} > `))
        ? owner
        : [],
    );
    return this.fileRules.concat(
      ...covering.sort((a, b) => a.fullName.length - b.fullName.length).map(({ rules }) => rules),
    );
  }

  add(rules: RuleList): void {
    if (this.getContext === undefined) throw cannotTell('Node tells that only from version 24.21 on');
    const context = this.getContext();
    const frames = nodeFrames();
    if (context === undefined) {
      // A callback of a socket or a timer that the file opened has no test either, but other frames of Node's.
      const isLoading = frames.every(({ scriptName }) => /modules|diagnostics_channel/.test(scriptName));
      if (!isLoading || realProcess!.execArgv.some((flag) => flag.endsWith('isolation=none')))
        throw cannotTell('Node knows of none here');
      return void (this.fileRules = [...this.fileRules, ...rules]);
    }
    const callers = frames
      .filter(({ scriptName }) => scriptName.includes('test_runner'))
      .map(({ functionName }) => functionName);
    // After an `await` none of the runner's frames is left. But it calls a test itself, through `Test#run`.
    if (callers.length === 0 && frames[0]?.functionName === 'runInAsyncScope' && frames[1]?.functionName === 'run')
      throw NODE.missing('test_runner');
    if (callers.slice(0, 3).includes('runHook') || context.fullName === '<root>')
      throw cannotTell('in a hook, Node tells only of the suite');
    if (context.signal.aborted) throw cannotTell('this code was started by a test that has ended');
    const owner = cached(this.owners, context.signal, () => {
      const created: Owner = {
        fullName: context.fullName,
        hasStarted: !/^(?:createBuild|Suite)$/.test(callers[0]),
        rules: [],
      };
      if (!created.hasStarted) context.before(() => void (created.hasStarted = true));
      context.after(() => void this.owners.delete(context.signal));
      return created;
    });
    owner.rules = [...owner.rules, ...rules];
  }
}
