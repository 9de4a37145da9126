import { ofType, presets, replace, type Rule, scrub, within } from '../core.js';

interface Control {
  readonly nodeType: number;
  readonly localName: string;
  readonly type: string;
  readonly value: string;
  readonly defaultValue: string;
  readonly checked: boolean;
  readonly selected: boolean;
  readonly attributes: Iterable<{ readonly name: string; readonly value: string }>;
  readonly childNodes: ArrayLike<unknown>;
  hasAttribute(name: string): boolean;
  getAttribute(name: string): string | null;
}

/** Nobody types into these, so their `value` is their attribute. */
const UNTYPED = ['hidden', 'submit', 'reset', 'button', 'image'];

function isElement(value: unknown): value is Control {
  return typeof value === 'object' && value !== null && 'nodeType' in value && value.nodeType === 1;
}

/** What a control holds now, where its attributes say otherwise. */
function liveStateOf(control: Control): object | undefined {
  const flag = (name: 'checked' | 'selected'): object | undefined =>
    control[name] === control.hasAttribute(name) ? undefined : { [name]: control[name] };
  const text = (written: string): object | undefined =>
    control.value === written ? undefined : { value: control.value };
  if (control.localName === 'option') return flag('selected');
  if (control.localName === 'textarea') return text(control.defaultValue);
  if (control.localName !== 'input' || UNTYPED.includes(control.type)) return undefined;
  return control.type === 'checkbox' || control.type === 'radio'
    ? flag('checked')
    : text(control.getAttribute('value') ?? '');
}

// With `Symbol.hasInstance`, `ofType` selects by shape, and more quickly than a predicate.
class Changed {
  static [Symbol.hasInstance](value: unknown): boolean {
    return isElement(value) && liveStateOf(value) !== undefined;
  }
}

class Password {
  static [Symbol.hasInstance](value: unknown): boolean {
    return isElement(value) && value.localName === 'input' && value.type === 'password';
  }
}

/** In the form of react-test-renderer, which prints as an element too. The control itself is not touched. */
function withLiveState(control: Control): object {
  const attributes = Object.fromEntries([...control.attributes].map(({ name, value }) => [name, value]));
  return {
    $$typeof: Symbol.for('react.test.json'),
    type: control.localName,
    props: { ...attributes, ...liveStateOf(control) },
    children: Array.from(control.childNodes),
  };
}

export const forms = (): Rule => [
  presets.markup,
  replace(ofType(Changed), ({ value }) => withLiveState(value as Control)),
  // React copies what is typed into the attribute. An empty one stays, so that typing shows.
  within(ofType(Password), within('$.value', scrub(/^[^]+$/, { as: 'password' }))),
];
