import { describeArgument } from '../../../platform/support/describe.js';
import { sieveError } from '../../../platform/support/errors.js';
import { isObject } from '../../../platform/support/kinds.js';
import { addMark, type Effect, type Mark } from './marks.js';

/** The part of a standard decorator's context that marks need. */
interface StandardContext {
  readonly kind: string;
  readonly name: string | symbol | undefined;
  readonly static?: boolean;
  readonly private?: boolean;
  readonly access?: { get?(source: never): unknown };
  readonly metadata?: object;
  addInitializer?(initializer: (this: never) => void): void;
}

/**
 * A decorator for a field, getter or accessor, in the standard or the `experimentalDecorators` style.
 *
 * @example const audit: MemberDecorator = tagged('audit');
 */
export interface MemberDecorator {
  (value: unknown, context: StandardContext & { readonly static: boolean }): void;
  (target: object, name: string | symbol, descriptor?: PropertyDescriptor): void;
}

function markStandard(decorator: string, effect: Effect, context: StandardContext): void {
  const { name, access, metadata } = context;
  const mark: Mark = {
    effect,
    name: name!,
    isStatic: context.static === true,
    privateAccess:
      context.private && access?.get
        ? { isGetter: context.kind === 'getter', read: (source) => access.get!(source as never) }
        : undefined,
  };
  if (metadata) return addMark(metadata, mark);
  if (!context.addInitializer) {
    throw sieveError(`@${decorator} got a context with no metadata. Compile with the 2023-05 decorators or later.`);
  }
  // Before decorator metadata, the class is out of reach until it makes an instance.
  context.addInitializer(function (this: object) {
    addMark((typeof this === 'function' ? this.prototype : Object.getPrototypeOf(this)) as object, mark);
  });
}

export function memberDecorator(decorator: string, effect: Effect): MemberDecorator {
  return (target: unknown, key: unknown): void => {
    if (isObject(key) && 'kind' in key && key.kind !== 'class') {
      return markStandard(decorator, effect, key as StandardContext);
    }
    if (typeof key !== 'string' && typeof key !== 'symbol') {
      throw sieveError(
        `@${decorator} got ${describeArgument(target)} where it expects a class member. ` +
          'Put it on a field, getter or accessor; it cannot go on a class or a constructor parameter.',
      );
    }
    const isStatic = typeof target === 'function';
    addMark((isStatic ? target.prototype : target) as object, { effect, name: key, isStatic });
  };
}
