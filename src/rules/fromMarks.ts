import type { ClassInfo } from '../model/members/classInfo.js';
import type { ClassMark } from '../model/members/marks/marks.js';
import { answerOf } from '../model/selectors/compile.js';
import { ANY_NAME, type Pattern } from '../model/selectors/pattern.js';
import type { Action, RuleData } from './action.js';
import { innerRule } from './rule.js';

function actionsOf({ effect, name }: ClassMark, isOptIn: boolean): Action[] {
  const member: Pattern = { form: 'root', segments: [{ kind: 'name', name }] };
  const patterns = [member];
  switch (effect.kind) {
    case 'optIn':
      return [{ kind: 'omit', patterns: [{ form: 'root', segments: [ANY_NAME] }] }];
    case 'hidden': {
      const { when } = effect;
      return [
        { kind: 'omit', patterns: [{ ...member, test: when && ((subject) => answerOf(when(subject.context()))) }] },
      ];
    }
    case 'shown':
      return [{ kind: 'show', patterns }];
    case 'masked':
      return [
        { kind: 'mask', patterns, options: effect.options },
        ...(isOptIn ? [{ kind: 'show', patterns } as const] : []),
      ];
    case 'renamed':
      return [{ kind: 'rename', patterns, name: effect.name }];
    case 'ordered':
    case 'tagged':
      return [];
  }
}

/** The rules that a class's decorators stand for. Later ones win, so `@optIn` is first and `@hidden` last. */
export function rulesFromMarks({ marks, identity }: ClassInfo): RuleData[] {
  const isOptIn = marks.some(({ effect }) => effect.kind === 'optIn');
  const weight = ({ effect }: ClassMark): number => Number(effect.kind === 'hidden') - Number(effect.kind === 'optIn');
  const rules = marks
    .toSorted((a, b) => weight(a) - weight(b))
    .flatMap((mark) => {
      const target = mark.effect.kind === 'optIn' ? mark.owner.name : `${mark.owner.name}.${String(mark.name)}`;
      return actionsOf(mark, isOptIn).map((action) => innerRule(`@${mark.effect.kind} on ${target}`, action));
    });
  const positions = new Map(
    marks.flatMap(({ name, effect }) => (effect.kind === 'ordered' ? [[name, effect.order]] : [])),
  );
  return positions.size === 0 ? rules : [...rules, innerRule('@ordered', { kind: 'positions', identity, positions })];
}
