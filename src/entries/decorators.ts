import { type MemberDecorator, memberDecorator } from '../model/members/marks/decorate.js';
import { addMark, METADATA } from '../model/members/marks/marks.js';
import type { Predicate } from '../model/selectors/context.js';
import { A_FUNCTION, A_NAME, check, checkNoMore } from '../platform/support/check.js';
import { sieveError } from '../platform/support/errors.js';
import { type Class, isClass } from '../platform/support/kinds.js';
import { checkMaskOptions, type MaskOptions } from '../platform/support/placeholderOptions.js';

export type { Context, Predicate } from '../model/selectors/context.js';
export type { MaskOptions, MemberDecorator };

// TypeScript gives standard decorators their metadata, the one link to the class, only where this
// symbol exists. The value is the one that Babel, esbuild and SWC fall back on.
if (!('metadata' in Symbol)) Reflect.set(Symbol, 'metadata', METADATA);

/** Lets a decorator be written both bare and with its one optional argument. */
function optional<Argument>(make: (argument?: Argument) => MemberDecorator): MemberDecorator & typeof make {
  return ((...given: unknown[]) =>
    given.length === 2 || given.length === 3
      ? make()(...(given as Parameters<MemberDecorator>))
      : make(given[0] as Argument)) as MemberDecorator & typeof make;
}

/**
 * Leaves a member out of snapshots: always, or where the predicate says so. It beats `@shown`.
 *
 * @example `class User { @hidden password = ''; @hidden(({ value }) => value === 0) retries = 0; }`
 */
export const hidden = optional((when?: Predicate) => {
  if (when !== undefined) check('hidden', 'its condition', when, A_FUNCTION);
  if (when && isClass(when)) {
    throw sieveError(`@hidden got the class ${when.name}. Put it on a member, or use omit(ofType(${when.name})).`);
  }
  return memberDecorator('hidden', { kind: 'hidden', when });
});

/**
 * Shows a member that its visibility or a wider rule would hide. Its value is still masked as usual.
 *
 * @example `class Cart { @shown private lines: Line[] = []; }`
 */
export const shown: MemberDecorator = memberDecorator('shown', { kind: 'shown' });

/**
 * Prints a placeholder for a member, with the options of `mask`.
 *
 * @example `class Job { @masked({ as: 'ms' }) took = 0; }`
 */
export const masked = optional((options: MaskOptions = {}) => {
  checkMaskOptions('masked', options);
  return memberDecorator('masked', { kind: 'masked', options: { ...options } });
});

/**
 * Prints a member under another name.
 *
 * @example `class User { @renamed('e-mail') email = ''; }`
 */
export function renamed(name: string): MemberDecorator {
  check('renamed', 'its name', name, A_NAME);
  return memberDecorator('renamed', { kind: 'renamed', name });
}

/**
 * Moves a member: lower numbers print first, and the default is 0.
 *
 * @example `class User { @ordered(-1) id = ''; }`
 */
export function ordered(order: number): MemberDecorator {
  check('ordered', 'its order', order, { wanted: 'a finite number', accepts: Number.isFinite });
  return memberDecorator('ordered', { kind: 'ordered', order });
}

/**
 * Tags a member for `taggedWith`.
 *
 * @example `class Order { @tagged('audit') changedBy = ''; }`
 */
export function tagged(tag: string): MemberDecorator {
  check('tagged', 'its tag', tag, A_NAME);
  return memberDecorator('tagged', { kind: 'tagged', tag });
}

/**
 * Makes a class and its subclasses print only their `@shown` and `@masked` members.
 *
 * @example `@optIn class Session { @shown user = ''; socket = connect(); }`
 */
export function optIn(target: Class, context?: { readonly kind: 'class' }): void {
  check('optIn', 'its class', target, { wanted: 'a class: write @optIn above one', accepts: A_FUNCTION.accepts });
  checkNoMore(
    'optIn',
    context === undefined || context.kind === 'class' ? [] : [context],
    'Write @optIn above a class.',
  );
  addMark(target.prototype as object, { effect: { kind: 'optIn' }, name: '', isStatic: false });
}
