import { jestDiff } from '../../../platform/host/libraries/index.js';

type Paint = (text: string) => string;

/** The part of a matcher's `this` that both runners provide. */
export interface MatcherContext {
  readonly isNot?: boolean;
  readonly promise?: string;
  readonly utils?: { readonly EXPECTED_COLOR: Paint; readonly RECEIVED_COLOR: Paint; readonly DIM_COLOR?: Paint };
}

/** It has no `actual` or `expected`: a runner would print those, hidden members and all. */
export interface MatcherResult {
  readonly pass: boolean;
  readonly message: () => string;
}

/** A failure message: the assertion as it was written, then paragraphs. */
export function failure(
  { isNot, promise }: MatcherContext,
  call: string,
  ...paragraphs: (string | undefined)[]
): string {
  const heading = `expect(received)${promise ? `.${promise}` : ''}${isNot ? '.not' : ''}.${call}`;
  return [heading, ...paragraphs].filter(Boolean).join('\n\n');
}

/** Every colour comes from the runner, so that its colour setting decides. */
export function diff(
  { utils }: MatcherContext,
  expected: string,
  received: string,
  [aAnnotation, bAnnotation] = ['Expected', 'Received'],
): string {
  const plain = (text: string): string => text;
  const dim = utils?.DIM_COLOR ?? plain;
  return jestDiff().diffLinesUnified(expected.split('\n'), received.split('\n'), {
    aColor: utils?.EXPECTED_COLOR ?? plain,
    bColor: utils?.RECEIVED_COLOR ?? plain,
    commonColor: dim,
    patchColor: dim,
    expand: false,
    aAnnotation,
    bAnnotation,
  });
}
