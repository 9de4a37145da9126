// A pack hides more than was seen to vary, so it is chosen only for its own field.
import type { PACKS } from '../../packs/index.js';
import type { Variation } from './compare.js';

interface Field {
  /** For the path of what varies. */
  readonly path?: RegExp;
  readonly text?: RegExp;
  readonly isMarkup?: boolean;
}

/** In the order in which they are tried. The other packs hide no noise. */
const FIELDS: Partial<Record<keyof typeof PACKS, Field>> = {
  // eslint-disable-next-line no-control-regex
  cli: { path: /\b(?:stdout|stderr|stack)\b/i, text: /\x1b\[|\n +at .*:\d+:\d+/ },
  http: {
    path: /header|cookie|etag|authorization|trace|span/i,
    text: /eyJ[\w-]+\.eyJ|^HTTP\/|boundary=|X-Amz-|[Bb]earer |[Cc]ookie: /,
  },
  ui: { isMarkup: true },
  build: { text: /[-.][\w-]{8,}\.(?:[cm]?js|css|wasm|zip|svg|png)\b/ },
  logs: { path: /\b(?:logs?|hostname|reqId|responseTime)\b/, text: /"level":|REPORT RequestId/ },
  mail: { text: /^(?:MIME-Version|Message-ID): /im },
  credentials: { text: /./ },
};

export function packsFor(variations: readonly Variation[]): (keyof typeof PACKS)[] {
  const some = [
    ...new Map(variations.filter(({ kind }) => kind !== 'order').map((own) => [own.spot.column, own])).values(),
  ];
  const isIn = ({ path, text, isMarkup }: Field, { spot, runs }: Variation): boolean =>
    Boolean(
      path?.test(spot.column) || (isMarkup && spot.tag) || runs.some((run) => run?.isText && text?.test(run.text)),
    );
  return (Object.keys(FIELDS) as (keyof typeof PACKS)[]).filter((name) => some.some((own) => isIn(FIELDS[name]!, own)));
}
