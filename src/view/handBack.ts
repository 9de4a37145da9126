import { sortHolders } from '../tree/finish.js';
import { type Foreign, HIDDEN, isPrimitive, type Node, type Setting } from '../tree/nodes.js';
import type { Plugin } from '../tree/plugins.js';
import { Drafts } from './drafts.js';
import { isPicked } from './judge.js';
import { Place } from './place.js';
import type { Walker } from './walker.js';

/** Has other serializers print their values. What they hand back is walked as those values' items. */
export class HandBack {
  private readonly drafts = new Drafts();
  private sortedCount = 0;

  constructor(private readonly walker: Walker) {}

  print(plugin: Plugin, place: Place, value: unknown, setting: Setting): Foreign {
    const { walker } = this;
    const { scope } = place.step;
    let index = 0;
    const node = this.drafts.print(plugin, value, setting, [...walker.refs], {
      visit: (child, ...request) =>
        this.visit(Place.holding(child, place, 'item', index, value, scope.item(index++, NaN)), ...request),
      scan: (text) => {
        const own = walker.scanner.printed(text, scope.ambience, place.floor);
        walker.meter.count(place, 0, undefined, own);
        return own;
      },
    });
    walker.holders.push(node);
    return node;
  }

  private visit(item: Place, setting: Setting, refs: unknown[], hasCalledToJSON: boolean): Node {
    const { frames, holders, meter } = this.walker;
    const frameCount = frames.length;
    item.floor = item.parent!.floor;
    try {
      const node = this.walker.walkAlone(item, setting, refs, hasCalledToJSON);
      // A primitive is counted with the serializer's own text.
      meter.count(item, 0, undefined, isPrimitive(node) ? undefined : node);
      if (node !== HIDDEN && isPicked(item)) item.parent!.leads = true;
      // The serializer may rework the draft, and then its order is final.
      sortHolders(holders.slice(this.sortedCount));
      this.sortedCount = holders.length;
      return node;
    } finally {
      // The serializer may catch an error and go on.
      frames.length = frameCount;
    }
  }
}
