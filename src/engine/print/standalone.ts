import type { NewPlugin } from 'pretty-format';
import { prettyFormat } from '../../platform/host/libraries/index.js';
import { blamingCaller } from '../../platform/support/errors.js';
import { lazy } from '../../platform/support/shared.js';
import type { RuleList } from '../../rules/scopes/state.js';
import { Session } from '../decide/session.js';
import { layoutFor } from '../serializers/plugins.js';
import type { Layout } from '../tree/layout.js';
import { OURS, type Printer } from '../tree/printer.js';
import { type View, view } from '../walk/view.js';
import { checkNotBlind } from './blind.js';
import { mockPlugin } from './mockPlugin.js';
import { runnerLayout } from './runnerLayout.js';

/** `pretty-format` with the runners' snapshot defaults. It hands its printer to plugins only, so one borrows it. */
export const defaultLayout: () => Layout = lazy(() => {
  const { format, plugins } = prettyFormat();
  let layout: Layout | undefined;
  const borrower: NewPlugin = {
    test: Object.assign(() => true, { [OURS]: true }),
    serialize(...[, config, , , , printer]) {
      layout = layoutFor(config, printer as Printer);
      return '';
    },
  };
  const { ReactTestComponent, ReactElement, DOMElement, DOMCollection, Immutable, AsymmetricMatcher } = plugins;
  format(null, {
    escapeRegex: true,
    escapeString: false,
    printBasicPrototype: false,
    printFunctionName: false,
    plugins: [
      borrower,
      ReactTestComponent,
      ReactElement,
      DOMElement,
      DOMCollection,
      Immutable,
      mockPlugin as NewPlugin,
      AsymmetricMatcher,
    ],
  });
  return layout!;
});

/** For `explain` and the matchers, which have to see a value as a snapshot of it would. */
export function currentLayout(): Layout {
  return runnerLayout() ?? defaultLayout();
}

/** Views a value outside any snapshot. */
export const viewAlone = blamingCaller(
  (value: unknown, rules: RuleList, layout: Layout, session: Session = new Session()): View => {
    const result = view(value, rules, { layout, indentation: '', depth: 0, refs: [] }, session);
    // As the runners do before they store or compare a snapshot.
    return { ...result, text: result.text.replace(/\r\n?/g, '\n') };
  },
);

/** The same for a text that stands for a snapshot, and so must be able to fail. */
export const viewChecked = blamingCaller((value: unknown, rules: RuleList, layout: Layout, session?: Session): View =>
  checkNotBlind(viewAlone(value, rules, layout, session)),
);
