import type { Presentation } from '../rules/action.js';
import { cached } from '../support/shared.js';
import { preset } from './preset.js';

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

function contentOf(value: object, tag: string): object | undefined {
  switch (tag) {
    case '[object Headers]':
    case '[object URLSearchParams]':
    case '[object FormData]':
      return grouped(value as Iterable<[string, unknown]>);
    case '[object Request]':
      return requestContent(value as Request);
    case '[object Response]': {
      const { redirected, status, statusText } = value as Response;
      return { ...common(value as Response), redirected, status, statusText };
    }
    case '[object Blob]':
      return { size: (value as Blob).size, type: (value as Blob).type };
    case '[object File]':
      return { name: (value as File).name, size: (value as File).size, type: (value as File).type };
    case '[object ReadableStream]':
      return {};
    default:
      return undefined;
  }
}

/** Their own members differ between Node versions, so these print from their public API alone. */
function present(value: object, tag: string): Presentation | undefined {
  const content = contentOf(value, tag);
  return content && { name: tag.slice('[object '.length, -1), content };
}

export const builtIns = preset('builtIns', { kind: 'present', present });
