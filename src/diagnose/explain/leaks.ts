// Finds where else in a snapshot a hidden or masked member's real text stands.
import { decode } from '../../platform/support/decoded.js';
import type { Place } from '../../engine/decide/place.js';
import { contentsOf, privateValuesOf } from '../../model/members/held.js';
import { privateNamesOf } from '../../model/members/privates.js';
import { Unread } from '../../model/members/read.js';
import { orNothing } from '../../platform/support/errors.js';
import { classesOf, isObject, prototypeOf } from '../../platform/support/kinds.js';
import { escapeRegExp } from '../../platform/support/text.js';
import { isPrimitive, keyNode, type Node, spell, Text } from '../../engine/tree/nodes.js';
import type { Report } from './report.js';

const MOST_OBJECTS = 100_000;
/** Shorter text counts only as a word of its own, and inside a larger secret not at all. */
const LONG_ENOUGH = 4;

/** The real texts of a value: its own, or those of all that it stores. */
function secretsIn(value: unknown): string[] {
  const objects = new Set([value]);
  const texts = new Set<string>();
  for (const item of objects) {
    const text = ['string', 'number', 'bigint'].includes(typeof item) ? String(item) : '';
    if (text.length >= (item === value ? 1 : LONG_ENOUGH)) texts.add(text);
    if (!isObject(item) || objects.size > MOST_OBJECTS || Unread.is(item)) continue;
    if (ArrayBuffer.isView(item)) for (const form of formsOfBytes(item)) objects.add(form);
    else if ('toJSON' in item) objects.add(orNothing(() => (item as { toJSON(): unknown }).toJSON()));
    const hasPrivates = classesOf(prototypeOf(item)).some((owner) => privateNamesOf(owner).size > 0);
    for (const inner of [...contentsOf(item), ...(hasPrivates ? privateValuesOf(item) : [])]) objects.add(inner);
  }
  return [...texts];
}

function formsOfBytes({ buffer, byteOffset, byteLength }: ArrayBufferView): string[] {
  const bytes = [...new Uint8Array(buffer, byteOffset, Math.min(byteLength, 48))];
  const text = String.fromCharCode(...bytes);
  return [text, btoa(text).replace(/=+$/, ''), bytes.map((byte) => byte.toString(16).padStart(2, '0')).join('')];
}

function unescaped(text: string): string {
  const plain = text.replace(/\\(?:u[\da-fA-F]{4}|["\\/bfnrt])/g, (code) => JSON.parse(`"${code}"`) as string);
  return plain.replaceAll('&lt;', '<').replaceAll('&gt;', '>');
}

/** A text, and what it is with its escapes and its percent-encoding undone, up to three times over. */
function readingsOf(text: string): Set<string> {
  let readings = [text];
  for (let round = 0; round < 3; round++)
    readings = [
      ...new Set(readings.flatMap((own) => [own, unescaped(own), decode(own)?.text ?? own, own.replaceAll('+', ' ')])),
    ];
  return new Set(readings);
}

function standsIn(text: string, secret: string): boolean {
  if (secret.length > LONG_ENOUGH) return text.includes(secret);
  return (
    text.includes(secret) && new RegExp(`(?<![\\p{L}\\p{N}])${escapeRegExp(secret)}(?![\\p{L}\\p{N}])`, 'u').test(text)
  );
}

/** Whether all of a range of a text is under placeholders. */
export function isCovered({ spans }: Text, start: number, end: number): boolean {
  return spans.reduce((reached, span) => (span.start <= reached ? Math.max(reached, span.end) : reached), start) >= end;
}

function shows(node: Node, secrets: readonly string[]): boolean {
  if (!isPrimitive(node) && node.kind === 'delegated')
    return node.children.some((child) => (isPrimitive(child) || child.kind === 'text') && shows(child, secrets));
  if (!isPrimitive(node) && node.kind !== 'text' && node.kind !== 'verbatim') return false;
  const text = isPrimitive(node) ? new Text(String(node), [], 'plain', undefined) : node;
  const readings = [...readingsOf(text.kind === 'text' ? spell(text, () => '\0') : text.text)];
  // A copy of which a preset masks only a part, such as the port in a URL, gives the rest away.
  const isPartlyShown = (secret: string, at = text.kind === 'text' ? text.raw.indexOf(secret) : -1): boolean =>
    secret.length > LONG_ENOUGH && at >= 0 && !isCovered(text as Text, at, at + secret.length);
  return secrets.some((secret) => isPartlyShown(secret) || readings.some((reading) => standsIn(reading, secret)));
}

/** The printed members whose value or key shows one of some secrets. */
export function findLeaks(report: Report, values: readonly unknown[]): { places: Place[]; secrets: string[] } {
  const secrets = values.flatMap(secretsIn);
  const { view } = report;
  const isLeak = (place: Place): boolean => {
    const { hiddenBy, maskedBy, node, key } = place.decision!;
    if (hiddenBy) return false;
    const isSameObject =
      !maskedBy && isObject(place.original) && values.includes(place.original) && report.stateOf(place) === 'shown';
    const keys = key && !key.isChild ? nodesIn(keyNode(key)) : [];
    return isSameObject || [node, ...keys].some((own) => shows(view.finished(own), secrets));
  };
  return { places: [view.root, ...report.members()].filter(isLeak), secrets };
}

/** A Map's key may have members of its own, which the walk does not record. */
function nodesIn(node: Node): Node[] {
  return isPrimitive(node) || !('children' in node) ? [node] : node.children.flatMap(nodesIn);
}

/** A path with `.*` for each name that shows a secret. */
export function withoutSecrets(path: string, secrets: readonly string[]): string {
  return path.replace(/\.[^.[]+|\["(?:[^"\\]|\\.)*"\]/g, (segment) => (shows(segment, secrets) ? '.*' : segment));
}
