import type { ClassInfo } from '../model/members/classInfo.js';
import type { MemberFlags } from '../model/members/flags.js';
import type { KeyOrder } from '../model/members/order.js';
import type { Context, Subject } from '../model/selectors/context.js';
import type { Pattern } from '../model/selectors/pattern.js';
import type { MaskOptions } from '../platform/support/placeholderOptions.js';
import type { Detector } from './detector.js';

/** How to print an object whose content is not in its enumerable members. */
export interface Presentation {
  readonly name: string;
  /** Prints this record's members in place of the object's. */
  readonly content?: object;
  /** Prints these members beside the object's own, enumerable or not. */
  readonly promoted?: readonly string[];
}

/** `classInfo` is given for an instance that has no tag of its own. */
export type Presenter = (value: object, tag: string, classInfo: ClassInfo | undefined) => Presentation | undefined;

interface Selecting<Kind> {
  readonly kind: Kind;
  readonly patterns: readonly Pattern[];
}

/** Works out a mask's label from the member. With none, the mask passes over it. */
export type Labeller = (subject: Subject) => string | undefined;

/** What a rule does, as plain data. Those with `patterns` select members; the rest are settings. */
export type Action =
  | Selecting<'omit'>
  | Selecting<'pick'>
  | Selecting<'keep'>
  /** Like `keep`, but for visibility alone. */
  | Selecting<'show'>
  /** A `guess` yields to a later `scrub` of the same text, as one scrub does to another. */
  | (Selecting<'mask'> & { readonly options: MaskOptions; readonly isGuess?: boolean; readonly labelOf?: Labeller })
  | (Selecting<'replace'> & { readonly replacement: (context: Context) => unknown })
  | Selecting<'parseJson'>
  | Selecting<'parseHtml'>
  | (Selecting<'rename'> & { readonly name: string })
  | (Selecting<'unordered'> & { readonly by?: string | ((item: never) => unknown) })
  | (Selecting<'unorderedText'> & { readonly split: RegExp; readonly only?: RegExp })
  | (Selecting<'within'> & { readonly rules: readonly RuleData[] })
  | { readonly kind: 'forClass'; readonly accepts: (value: unknown) => boolean; readonly rules: readonly RuleData[] }
  | { readonly kind: 'scrub'; readonly detector: Detector }
  | { readonly kind: 'replaceText'; readonly pattern: RegExp; readonly rewrite: (text: string) => string }
  | { readonly kind: 'round'; readonly round: (value: number) => number }
  /** With `isForOwn`, as in `strict`, the flags are for the project's own classes, and getters add each object once. */
  | { readonly kind: 'members'; readonly flags: MemberFlags; readonly isForOwn?: boolean }
  | { readonly kind: 'orderKeys'; readonly order: KeyOrder }
  /** From `@ordered`, for the class whose prototype (or, for statics, itself) is `identity`. */
  | { readonly kind: 'positions'; readonly identity: object; readonly positions: ReadonlyMap<PropertyKey, number> }
  | { readonly kind: 'markup' }
  /** Turns on how `exact` differs in numbering ids and in showing members. */
  | { readonly kind: 'exact' }
  /** Makes a snapshot that could never fail an error. */
  | { readonly kind: 'refuseBlind' }
  | { readonly kind: 'classNames'; readonly shown: boolean }
  /** `only` is the one value that it is for, which no other serializer is then asked about. */
  | { readonly kind: 'present'; readonly present: Presenter; readonly only?: object }
  /** Where in the list the decorators' marks take effect. */
  | { readonly kind: 'decorators' }
  | { readonly kind: 'reset' }
  | { readonly kind: 'without'; readonly rules: readonly RuleData[] };

export type ActionOf<Kind extends Action['kind']> = Extract<Action, { kind: Kind }>;

/** One rule, as the engine sees it. */
export interface RuleData {
  readonly snapsieve: 'rule';
  readonly action: Action;
  /** As the user wrote it, such as `omit('password')`. */
  readonly label: string;
  /** The file and line of a user's rule. Presets and decorators have none. */
  readonly origin?: () => string | undefined;
  /** Names a preset's rule alike in every copy of this package, for `without`. */
  readonly id?: string;
}
