// Finds the values that the set of rules took for noise. What a user's rule or a pack masks is never among them.
import type { Decisions } from '../../../diagnose/explain/report.js';
import { secretsIn } from '../../../diagnose/secrets/secrets.js';
import type { Place } from '../../../engine/decide/place.js';
import type { RankedRule } from '../../../engine/match/ranked.js';
import { isPrimitive, type Node, type Placeholder, resolve } from '../../../engine/tree/nodes.js';
import type { View } from '../../../engine/walk/view.js';
import { localOffset, wasNearClock } from '../../../platform/host/clock.js';
import { testFile } from '../../../platform/host/testFile.js';
import { worker } from '../../../platform/host/worker.js';
import { isDate } from '../../../platform/support/kinds.js';
import { DAY, HOUR, MINUTE, remainder } from '../../../platform/support/times.js';
import { cached, lazy } from '../../../platform/support/shared.js';
import { findsAny } from '../../../rules/detector.js';
import { reactIds } from '../../../rules/presets/detectors/idShapes.js';
import { timeOfEpoch, timeOfText } from '../../../rules/presets/exact/writtenTimes.js';
import type { Guess } from '../protocol.js';

/** The set's other presets mask paths and names of this machine, which are steady here and still noise. */
const GUESSING = ['presets.dates', 'presets.ids', 'presets.ports'];
const FILE_TIME = /^(?:[amc]|birth)time|^last-?modified$/i;

function isGuessed({ author }: Placeholder): boolean {
  return GUESSING.includes((author as RankedRule).data.label);
}

/** Each placeholder of a leaf or a key, with the text that it stands for. */
function maskedIn(node: Node, findWhole: () => string): [Placeholder, string][] {
  if (isPrimitive(node)) return [];
  if (node.kind === 'placeholder') return [[resolve(node), findWhole()]];
  if (node.kind === 'delegated')
    return node.children.flatMap((child) =>
      isPrimitive(child) || child.kind !== 'text' || child.raw === '' ? [] : maskedIn(child, findWhole),
    );
  if (node.kind !== 'text') return [];
  return node.spans.map(({ placeholder, start, end }) => [
    resolve(placeholder),
    node.raw === '' ? findWhole() : node.raw.slice(start, end),
  ]);
}

function wholeOf({ value, settings, keptAt }: Place, { session }: View): string {
  if (typeof value === 'string') return session.scanner.rewritten(value, settings, keptAt);
  if (isDate(value)) return value.toISOString();
  return typeof value === 'number' || typeof value === 'bigint' ? String(value) : '';
}

const instantsOf = (text: string): readonly number[] => (timeOfText(text) ?? timeOfEpoch(text))?.instants ?? [];

/** `undefined` for a reading of the clock since the file started, which may have been cut to the minute, hour or day. */
function distanceOf(text: string): number | undefined {
  const [from, now] = [testFile().startedAt ?? worker.startedAt, worker.now()];
  const isReading = (instant: number): boolean => {
    const isCutTo = (unit: number): boolean =>
      [0, localOffset(instant)].some((offset) => remainder(instant + offset, unit) === 0);
    return instant > from - ([DAY, HOUR].find(isCutTo) ?? MINUTE) && instant < now + 2000;
  };
  const instants = instantsOf(text);
  return instants.length === 0 || instants.some(isReading) ? undefined : instants[0] - now;
}

function nameAt({ name, parent }: Place): string | undefined {
  return typeof name === 'string' ? name : parent && nameAt(parent);
}

const SHORTEST = 5;

/** Searches a text for thousands of others at once. None of those is shorter than `SHORTEST`. */
function finderOf(wanted: readonly string[]): (text: string) => string[] {
  const [all, lengths] = [new Set(wanted), new Map<string, Set<number>>()];
  for (const text of all) cached(lengths, text.slice(0, SHORTEST), () => new Set()).add(text.length);
  return (text) => {
    const found: string[] = [];
    for (let at = 0; all.size > 0 && at < text.length; at++)
      for (const length of lengths.get(text.slice(at, at + SHORTEST)) ?? [])
        if (all.has(text.slice(at, at + length))) found.push(text.slice(at, at + length));
    return found;
  };
}

export function guessesIn(decisions: Decisions): Guess[] {
  const { view } = decisions;
  const [guesses, secrets]: [Guess[], string[]] = [[], []];
  for (const place of [view.root, ...decisions.members()]) {
    const { hiddenBy, node, key } = place.decision!;
    if (hiddenBy) continue;
    const whole = lazy(() => wholeOf(place, view));
    const inKey = key?.node === undefined ? [] : maskedIn(view.finished(key.node), () => String(place.name));
    const found = [...inKey, ...maskedIn(view.finished(node), whole)];
    const secretParts = lazy(() => secretsIn(whole(), nameAt(place)).map((range) => whole().slice(...range)));
    for (const [placeholder, value] of found) {
      const isTime = /^(?:date|timestamp|nanos)/.test(placeholder.label);
      if (!isGuessed(placeholder)) secrets.push(value);
      else if (
        !isTime &&
        ((value !== whole() && secretsIn(value).length > 0) ||
          secretParts().some((part) => part.includes(value) || value.includes(part)))
      )
        secrets.push(value);
      else if (isTime ? !FILE_TIME.test(String(place.name)) : !findsAny(reactIds, value)) {
        const distance = isTime ? distanceOf(value) : undefined;
        // A server or a database keeps the true time, and to the minute, that may be the same in every run.
        if (!isTime || distance! > 0 || !instantsOf(value).some((instant) => wasNearClock(instant)))
          guesses.push({ path: decisions.pathOf(place), value, isTime, distance, isWhole: value === whole() });
      }
    }
  }
  // A guess may have covered a shorter find of a pack's, as with the part of a key after its prefix.
  const covered = [...view.session.placeholders.unify()].flatMap(([text, placeholder]) =>
    isGuessed(placeholder) ? [] : text,
  );
  const long = guesses.filter(({ value }) => value.length >= SHORTEST);
  const inSecrets = new Set(finderOf(long.map(({ value }) => value))(secrets.join('\n')));
  const findCovered = finderOf(covered);
  return long.filter(({ value }) => !inSecrets.has(value) && findCovered(value).length === 0);
}
