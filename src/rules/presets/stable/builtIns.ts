import type { ClassInfo } from '../../../model/members/classInfo.js';
import { classSource } from '../../../model/members/source/classSource.js';
import type { Presentation } from '../../action.js';
import { ownData } from '../../../platform/support/kinds.js';
import { cached } from '../../../platform/support/shared.js';
import { preset } from '../preset.js';

/** Shown only where they differ from these, the values that a bare `new Request(url)` has. */
const REQUEST_DEFAULTS = {
  cache: 'default',
  credentials: 'same-origin',
  integrity: '',
  keepalive: false,
  mode: 'cors',
  redirect: 'follow',
  referrer: 'about:client',
  referrerPolicy: '',
};

/** A name that comes more than once gets an array. */
function grouped(entries: Iterable<[string, unknown]>): object {
  const groups = new Map<string, unknown[]>();
  for (const [name, value] of entries) cached(groups, name, () => []).push(value);
  return Object.fromEntries([...groups].map(([name, values]) => [name, values.length === 1 ? values[0] : values]));
}

/** A body can be read only once, and not synchronously, so just its presence shows. */
function common({ body, bodyUsed, headers, url }: Request | Response): object {
  return { body, bodyUsed, headers, url };
}

function requestContent(request: Request): object {
  const options = Object.entries(REQUEST_DEFAULTS)
    .map(([name, usual]) => ({ name, usual, value: Reflect.get(request, name) as unknown }))
    .filter(({ usual, value }) => value !== undefined && value !== usual);
  return { ...common(request), method: request.method, ...Object.fromEntries(options.map((o) => [o.name, o.value])) };
}

function responseContent(response: Response): object {
  const { redirected, status, statusText } = response;
  return { ...common(response), redirected, status, statusText };
}

/** By tag: a member that tells the real thing from a class that only shares its name, and its content. */
const KINDS = new Map<string, readonly [PropertyKey, (value: never) => object]>([
  ['[object Headers]', [Symbol.iterator, grouped]],
  ['[object URLSearchParams]', [Symbol.iterator, grouped]],
  ['[object FormData]', [Symbol.iterator, grouped]],
  ['[object Request]', ['bodyUsed', requestContent]],
  ['[object Response]', ['bodyUsed', responseContent]],
  ['[object Blob]', ['slice', ({ size, type }: Blob) => ({ size, type })]],
  ['[object File]', ['slice', ({ name, size, type }: File) => ({ name, size, type })]],
  ['[object ReadableStream]', ['getReader', () => ({})]],
]);

/** happy-dom's have no tag. They are told by their class's name and their methods. */
const UNTAGGED = new Map([
  ['Headers', ['append', 'getSetCookie']],
  ['FormData', ['append', 'getAll']],
  ['File', ['arrayBuffer', 'slice']],
  ['Blob', ['arrayBuffer', 'slice']],
]);

function tagFor(value: object, { classes }: ClassInfo): string {
  const found = classes.find(({ name }) => UNTAGGED.get(name)?.every((method) => method in value));
  return found && !classSource(found).isOwn ? `[object ${found.name}]` : '';
}

function fieldsOf(value: object, isUntagged: boolean): object {
  // happy-dom's File has this as a field, where the standard has a getter.
  const isField = (name: string): boolean => !name.startsWith('_') && !(isUntagged && name === 'lastModified');
  const fields = Object.keys(value).filter((name) => isField(name) && ownData(value, name) !== undefined);
  return Object.fromEntries(fields.map((name) => [name, ownData(value, name)]));
}

/** Their own state differs between Node versions, so these print from their public API, and a subclass's fields. */
function present(value: object, ownTag: string, classInfo: ClassInfo | undefined): Presentation | undefined {
  const tag = classInfo ? tagFor(value, classInfo) : ownTag;
  const kind = tag === '[object Object]' ? undefined : KINDS.get(tag);
  if (kind === undefined || !(kind[0] in value)) return undefined;
  const content = { ...fieldsOf(value, classInfo !== undefined), ...kind[1](value as never) };
  return { name: tag.slice('[object '.length, -1), content };
}

export const builtIns = preset('builtIns', { kind: 'present', present });
