// The shape of one run goes in, and a tree comes out in which each member has its text and its step of a selector.
import { pathSegment, type Step } from '../../model/selectors/path.js';
import { isObject } from '../../platform/support/kinds.js';
import { type Shape, symbolIn, TOKEN } from './shape.js';

/** Stands in a text for a span that the rules in force mask already. */
export const MASKED = '\uFFFC';

/** The steps `[*]` and `.*`. */
export const [ANY_ITEM, ANY_KEY] = [Symbol('any item'), Symbol('any key')];

export function segmentOf(step: Step): string {
  if (step === ANY_ITEM) return '[*]';
  return step === ANY_KEY ? '.*' : pathSegment(step);
}

/** A printed member of one run. */
export interface Sample {
  /** Missing for text that another serializer printed, since no selector leads into that. */
  readonly step: Step | undefined;
  /** Its key, where that is more than a name that a selector can spell. */
  readonly key: Sample | undefined;
  /** Its own text without its members'. A string's is unquoted. */
  readonly text: string;
  /** Whether `scrub` reaches that text. */
  readonly isText: boolean;
  readonly isSorted: boolean;
  readonly children: readonly Sample[] | undefined;
  readonly shape: Shape;
}

export function isNamed({ step, key }: Sample): boolean {
  return key === undefined && step !== undefined && typeof step !== 'number';
}

export function tagOf({ shape }: Sample): string | undefined {
  return isObject(shape) && 'form' in shape && shape.form === 'element' ? shape.name : undefined;
}

export function signatureOf(sample: Sample): string {
  const members = (sample.children ?? []).map(
    (child) => (isNamed(child) ? String(child.step) : '') + signatureOf(child),
  );
  const key = sample.key ? signatureOf(sample.key) : '';
  return `${key}\0${Number(sample.isText)}${sample.text}\0${(sample.isSorted ? members.sort() : members).join('\0')}\x01`;
}

export function descendantsOf(sample: Sample): Sample[] {
  const all = [sample];
  for (const { key, children = [] } of all) for (const child of key ? [key, ...children] : children) all.push(child);
  return all;
}

/** @param isNumbered whether placeholders keep their numbers, which any change before them shifts */
export function sampleOf(root: Shape, isNumbered = false): Sample {
  const marked = (text: string): string =>
    text.includes('\uE000')
      ? text.replace(
          TOKEN,
          (token, label: string, hash: string) =>
            MASKED + (isNumbered && hash ? token.slice(label.length + 3, -1) : ''),
        )
      : text;
  const sample = (shape: Shape, step?: Step, key?: Sample): Sample => {
    const make = (text: string, isText: boolean, children?: Sample[], isSorted = false): Sample => ({
      step,
      key,
      text,
      isText,
      isSorted,
      children,
      shape,
    });
    if (!isObject(shape)) return typeof shape === 'string' ? make(marked(shape), true) : make(String(shape), false);
    if ('leaf' in shape) return make(marked(shape.text), shape.leaf === 'unquoted');
    if ('parts' in shape)
      return make(
        '',
        false,
        shape.parts.map((part) => (typeof part === 'string' ? sample(part) : sample(part[1], part[0]))),
      );
    const { form, name, keys, items, isSorted } = shape;
    const attributes = form === 'element' ? keys.filter((own) => own !== null).length : 0;
    const children = items.map((item, at) => {
      const own = keys[at] ?? null;
      if (own === null && form !== 'map') return sample(item, at - attributes);
      if (typeof own === 'string' && !own.includes('\uE000')) return sample(item, own);
      if (symbolIn(own) !== undefined) return sample(item, Symbol(symbolIn(own)));
      return sample(item, typeof own === 'string' ? ANY_KEY : at, sample(own));
    });
    return make(`${form} ${name}`, false, children, isSorted);
  };
  return sample(root);
}
