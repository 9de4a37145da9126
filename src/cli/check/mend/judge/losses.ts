// What an assertion printed before the edits and after them goes in. Out comes why the new text must not be stored.
import { Comparison } from '../../../../diagnose/advice/compare.js';
import { type Remedy, ruleOf } from '../../../../diagnose/advice/remedy.js';
import { replicaReplay } from '../../../../diagnose/advice/replica.js';
import type { Shape } from '../../../../diagnose/advice/shape.js';
import { secretsIn } from '../../../../diagnose/secrets/secrets.js';
import { missingFrom } from '../../../../platform/support/lists.js';
import { orNothing } from '../../../../platform/support/errors.js';
import type { Printed } from '../../protocol.js';

/** In a text from `formatJson` or `formatDiff`, placeholders are words like any other, and a `keep` is meant to replace them. */
function withoutLabels(shape: Shape): Shape {
  return JSON.parse(
    JSON.stringify(shape).replace(/<(?:uuid|id|port|nanos|(?:date|timestamp)(?: [a-z]+)?)(?: \d+)?>/g, ' '),
  ) as Shape;
}

/**
 * Whether a word is gone that the rules were not meant to hide. A set clock can do that, by turning a flag around.
 * @param befores the first run, and one with the clock changed if that differs
 */
export function losesWords(befores: readonly Shape[], remedies: readonly Remedy[], after: Shape): boolean {
  const rules = remedies.filter(({ maker }) => maker !== 'keep' && maker !== 'relativeTime').map(ruleOf);
  const keeps = remedies.some(({ maker }) => maker === 'keep');
  const planned = befores.flatMap(
    (shape) => orNothing(() => [replicaReplay(keeps ? withoutLabels(shape) : shape)(rules).shape()]) ?? [],
  );
  const kept = new Comparison([after]).steadyWords();
  return planned.length === 0 || missingFrom(new Comparison(planned).steadyWords(), kept).length > 0;
}

/** @param stored the snapshot that it is to replace */
export function hasNewSecret({ text }: Printed, stored = ''): boolean {
  return secretsIn(text).some((range) => !stored.includes(text.slice(...range)));
}

/** How many values are masked. */
export function countMasks({ shape }: Printed): number {
  return JSON.stringify(shape).split('\uE000').length - 1;
}
