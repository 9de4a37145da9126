import { ofType, omit, presets, replace, replaceText, type Rule, scrub, within } from '../core.js';

/** Vue's, Angular's, Svelte's and PrimeVue's attributes. */
const MARK = String.raw`data-v-[\da-f]{6,8}(?:-s)?|_ng(?:content|host)-[\w-]{1,40}|data-svelte-h|pc\d{1,6}`;
const LIT_COMMENT = String.raw`\??lit\$\d{1,20}\$|\/?lit-(?:part|node)[^>]{0,40}`;

/** Svelte's hash is up to seven digits in base 36. A few words of that length are libraries' own classes. */
const SVELTE = String.raw`svelte-(?!(?:select|button|portal|slider|search|dialog|modal|toast|table|input|icons?|logo|flow|root|grid|tabs?|tags?|list|form|card|menu)\b)(?:1[\da-z]{6}|[\da-z]{4,6})`;
const SCOPE_CLASS = new RegExp(String.raw`^(?:${SVELTE}|ng-tns-c?\d+-\d+)$`);

/** Vite's and Vitest's; those of css-loader in Next.js and Create React App; and Turbopack's. */
const CSS_MODULES: [RegExp, string][] = [
  [/^_([\w-]+)_(?:[\da-z]{4,5}_\d+|[\da-f]{6})$/, '$1'],
  [
    /^([a-zA-Z][a-zA-Z\d-]*(?:_|-module__)[a-zA-Z][\w-]*?)___?(?!(?:[^aeiouy]{0,2}[aeiouy]){1,3}[a-z]{0,3}$(?<=_[a-z]{5}))[\w+-]{5}$/,
    '$1',
  ],
  [/^([\w-]+-module)__[\w-]{6}(__[\w-]+)$/, '$1$2'],
];

function withoutScopes(classes: string): string {
  const names = classes.split(/\s+/).filter((name) => name !== '');
  const plain = (name: string): string =>
    name.length > 200 ? name : CSS_MODULES.reduce((text, [pattern, kept]) => text.replace(pattern, kept), name);
  const left = names.filter((name) => !SCOPE_CLASS.test(name)).map(plain);
  return left.join(' ') === names.join(' ') ? classes : left.join(' ');
}

const MATERIAL =
  'input|select(?:-value)?|option|optgroup-label|checkbox|radio(?:-group)?|slide-toggle|hint|error|form-field-label|menu-panel|dialog(?:-title)?|' +
  'tab-(?:label|content|group|link|nav-panel)|expansion-panel-header|autocomplete|datepicker|button-toggle(?:-group)?|chip(?:-list(?:-input)?)?|badge-content|' +
  'snack-bar-container-live|paginator-page-size-label|overlay|accordion(?:-child)?|describedby-message|drop-list|step-(?:label|content)|stepper';
/** Libraries count these up for as long as a process lives. The rest of the id says what it is for, and stays. */
const GENERATED = new RegExp(
  String.raw`\b(?:(?:mui|react-select|downshift)-\d+|pv_id_\d+|react-aria\d*-\d+|react-aria\d+|recharts(?:-(?:area|bar|line|pie|radar|scatter|funnel|radial-?[bB]ar)-)?\d+|` +
    String.raw`(?:mat|mat-mdc|cdk)-(?:${MATERIAL})-(?:a|ng-)?\d+)\b`,
);

/** These could be anything elsewhere, so they count only in attributes that hold ids: Vue's `useId`, and React's under a prefix. */
const SHORT_ID = String.raw`(?<![\w-])v-\d+(?:-\d+)*(?![\w-])|:[\w-]{1,30}?[rR][\da-v]{1,9}(?:H\d+)?:|«[\w-]{1,40}»|(?<![\da-zA-Z])_[\w-]{1,30}?[rR]_[\da-v]{1,9}(?:H\d+)?_`;
const ID_ATTRIBUTE =
  'id|for|htmlFor|name|list|form|aria-(?:labelledby|describedby|controls|owns|activedescendant|errormessage|details)';

const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null;

// With `Symbol.hasInstance`, `ofType` selects by shape, and more quickly than a predicate.
class VueRef {
  static [Symbol.hasInstance](value: unknown): boolean {
    return isObject(value) && '__v_isRef' in value && value.__v_isRef === true;
  }
}
class Wrapper {
  static [Symbol.hasInstance](value: unknown): boolean {
    return isObject(value) && 'findAllComponents' in value && 'element' in value;
  }
}
class LitMarker {
  static readonly pattern = new RegExp(`^(?:${LIT_COMMENT})?$`);
  static [Symbol.hasInstance](value: unknown): boolean {
    return (
      isObject(value) &&
      'nodeType' in value &&
      value.nodeType === 8 &&
      LitMarker.pattern.test((value as { data?: string }).data ?? '')
    );
  }
}

/** Plain data that prints under a name. */
const REF = { constructor: function Ref(): void {} };
const ID = { as: 'id', numbered: true };

export const ui = (): Rule => [
  presets.markup,
  omit(new RegExp(`^(?:${MARK})$`)),
  within(ofType(LitMarker), omit('$')),
  within(
    ['class', 'className'],
    replaceText(/^[^]+$/, withoutScopes),
    within(
      ({ value, member }) =>
        member.kind === 'attribute' && typeof value === 'string' && value.trim() !== '' && withoutScopes(value) === '',
      omit('$'),
    ),
  ),
  within(new RegExp(`^(?:${ID_ATTRIBUTE})$`), scrub(new RegExp(SHORT_ID), ID)),
  scrub(GENERATED, ID),
  // The same in HTML that is a string.
  replaceText(
    new RegExp(String.raw` (?:${MARK})(?:="[\w-]{0,20}")?(?=[\s/>])(?<=<[^<>]{1,2000})|<!--(?:${LIT_COMMENT})?-->`),
    '',
  ),
  replaceText(/ class="([^"<>]{1,2000})"/, (_, classes: string) =>
    withoutScopes(classes) === '' ? '' : ` class="${withoutScopes(classes)}"`,
  ),
  scrub(new RegExp(` (?:${ID_ATTRIBUTE})="(${SHORT_ID})`), { ...ID, group: 1 }),
  replace(ofType(VueRef), ({ value }) =>
    Object.assign(Object.create(REF) as object, { value: (value as { value: unknown }).value }),
  ),
  replace(ofType(Wrapper), ({ value }) => (value as { element: unknown }).element),
  replaceText(/[\u00a0\u202f]/, ' '),
];
