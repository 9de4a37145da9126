import type { Action } from '../action.js';
import { innerRule, type Rule } from '../rule.js';
import { nameLike } from '../../model/selectors/compile.js';
import type { Subject, Test } from '../../model/selectors/context.js';
import { ANY_ITEM, type Pattern } from '../../model/selectors/pattern.js';

/** Names a list of actions, for messages and so that `without` knows it in any copy of this package. */
export function preset(name: string, ...actions: Action[]): readonly Rule[] {
  return Object.freeze(actions.map((action, index) => innerRule(`presets.${name}`, action, `${name}/${index}`)));
}

/** `strict`'s version of a preset. Its rules go by the ids of the original's, so that `without` drops either. */
export function variantOf(name: string, original: readonly Rule[], ...actions: Action[]): readonly Rule[] {
  const idAt = (index: number): string => `${name}/${Math.min(index, original.length - 1)}`;
  return Object.freeze(actions.map((action, index) => innerRule(`presets.${name}`, action, idAt(index))));
}

/** Selects values that pass a test under names that pass one, and such items of lists there. */
export function underNames(acceptsName: (name: string) => boolean, ofValue: (value: unknown) => boolean): Pattern[] {
  const test: Test = Object.assign(({ value }: Subject) => ofValue(value), { ofValue });
  const name = nameLike(acceptsName);
  return [
    { form: 'loose', segments: [name], test },
    { form: 'loose', segments: [name, ANY_ITEM], test },
  ];
}
