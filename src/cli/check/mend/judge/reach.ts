// A rule that was made for some assertions goes in with another one. Out comes what it would do to that one.
import { Comparison, type Variation } from '../../../../diagnose/advice/compare.js';
import { valuesOf } from '../../../../diagnose/advice/gaps.js';
import { luckAmong } from '../../../../diagnose/advice/noise.js';
import { type Remedy, ruleOf } from '../../../../diagnose/advice/remedy.js';
import { replicaReplay } from '../../../../diagnose/advice/replica.js';
import { orNothing } from '../../../../platform/support/errors.js';
import { mask } from '../../../../rules/printing/mask.js';
import type { Printed } from '../../protocol.js';

/** `luck`: it masks the same member, where a measurement came out the same each time. `blinds`: it hides anything else. */
export type Reach = 'nothing' | 'luck' | 'blinds';

/** A quick look at the text, which spares most assertions a replay. */
function mayReach({ maker, selectors }: Remedy, text: string): boolean {
  const lastName = (selector: string): string => /(?<![\w-])([a-z_][\w-]*)(?:\[[*\d]+\])*$/i.exec(selector)?.[1] ?? '';
  return maker === 'pack' || selectors.length === 0 || selectors.some((selector) => text.includes(lastName(selector)));
}

/** The values that a rule has hidden at one place. */
function hiddenAt({ runs, gaps }: Variation, isWhole: boolean): string[] {
  const texts = runs.map((run) => run?.text ?? '');
  return gaps && !isWhole ? gaps.map((gap) => valuesOf(gap, texts)[0]) : [texts[0]];
}

export function reachOf(remedy: Remedy, { shape, text }: Printed): Reach {
  if (!mayReach(remedy, text)) return 'nothing';
  const { maker, selectors, noise, values, options } = remedy;
  const replay = replicaReplay(shape);
  const [before, after] = [replay([]), orNothing(() => replay([ruleOf(remedy)]))];
  if (after === undefined) return 'blinds';
  const isChanged = after.text !== before.text;
  if (maker === 'mask' || maker === 'scrub' || maker === 'pack') {
    if (!isChanged) return 'nothing';
    const { variations } = new Comparison([before.shape(), after.shape()]);
    const hidden = noise === 'measured' ? variations.flatMap((own) => hiddenAt(own, maker === 'mask')) : [];
    return hidden.length > 0 && hidden.map((value) => value.replace(/ ?\p{L}+$/u, '')).every(luckAmong(values!))
      ? 'luck'
      : 'blinds';
  }
  if (maker === 'round' && !isChanged) return 'nothing';
  if (maker === 'round') return options!.decimals! >= 6 ? 'luck' : 'blinds';
  // Sorting a sorted list changes no text, yet its order is no longer checked. So a mask is tried, to see what the
  // selector reaches.
  const masked = replay([mask([...selectors], { as: 'reached' })]);
  if (masked.text === before.text) return 'nothing';
  const { variations } = new Comparison([before.shape(), masked.shape()]);
  const hasNoOrder = ({ runs }: Variation): boolean => (runs[0]?.children?.length ?? 2) < 2;
  return maker === 'unordered' && variations.length > 0 && variations.every(hasNoOrder) ? 'nothing' : 'blinds';
}
