// Puts new snapshots where their runner keeps them. The other entries, obsolete ones too, stay byte for byte.
import { groupBy } from '../../../../platform/support/lists.js';
import { keyOrder, openingFor, readSnapshotFile, statementFor } from '../../../../snapshots/stored/external.js';
import { literalFor, slotOf, type Splice, spliced, spliceFor } from '../../../../snapshots/stored/inline.js';
import { withLineEndsOf } from '../../../../snapshots/stored/snapshot.js';
import { printedBy, type Runner } from '../../launch/run.js';
import type { Assertion } from '../../protocol.js';
import { ADAPTERS } from '../../runners/adapters.js';
import { TestSource } from '../source/testSource.js';

export function storeOf({ storage, file }: Assertion): string {
  return storage.kind === 'inline' ? file : storage.file;
}

function withEntries(
  original: string | undefined,
  assertions: readonly Assertion[],
  { runner, version }: Runner,
): string {
  const [old, isNode] = [original ?? ADAPTERS[runner].header(version), runner === 'node'];
  const [{ entries }, compare] = [readSnapshotFile(old), keyOrder(isNode)];
  const known = new Map(entries.map((entry) => [entry.key, entry]));
  const texts = new Map(assertions.map((own) => [(own.storage as { key: string }).key, printedBy(own).text]));
  const splices = [...texts.keys()].sort(compare).map((key, at): Splice => {
    const entry = known.get(key);
    const statement = statementFor(entry?.opening ?? openingFor(key, isNode), texts.get(key)!, isNode);
    if (entry) return { start: entry.start, end: entry.end, text: statement };
    const start = entries.find((own) => compare(own.key, key) > 0)?.start ?? old.length;
    return {
      start,
      end: start,
      text: start < old.length ? `${statement}\n\n` : `${old || at > 0 ? '\n' : ''}${statement}\n`,
    };
  });
  return spliced(
    old,
    splices.map((splice) => ({ ...splice, text: withLineEndsOf(old, splice.text) })),
  );
}

function withInline(file: string, text: string, assertions: readonly Assertion[]): string {
  const source = new TestSource(file, text);
  // A loop may reach one inline snapshot several times.
  const byCall = new Map(assertions.map((assertion) => [source.inlineCallOf(assertion), assertion]));
  const splices = [...byCall].flatMap(([call, assertion]) => {
    const slot = call && slotOf(call, text);
    return slot ? spliceFor(slot, literalFor(printedBy(assertion).text, slot, text, source.style.indent)) : [];
  });
  return spliced(text, splices);
}

/**
 * The new text of each file that stores one of some assertions.
 * @param textOf gives a file as it was when they ran
 */
export function recordings(
  assertions: readonly Assertion[],
  textOf: (file: string) => string | undefined,
  runnerOf: (assertion: Assertion) => Runner,
): [file: string, text: string][] {
  return groupBy(assertions, storeOf).map((own) => {
    const [[first], file] = [own, storeOf(own[0])];
    const old = textOf(file);
    if (first.storage.kind === 'inline') return [file, withInline(file, old!, own)];
    if (first.storage.kind === 'external') return [file, withEntries(old, own, runnerOf(first))];
    const { text } = printedBy(first);
    return [file, old?.includes('\r\n') ? text.replace(/\r?\n/g, '\r\n') : text];
  });
}
