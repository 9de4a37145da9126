// Makes the edits of one snapshot: what each is called, which others it goes with, and what a report shows of it.
import { concealed, concealedPart, NOT_SHOWN, type Range, secretsIn } from '../../diagnose/secrets/secrets.js';
import { cached, lazy } from '../../platform/support/shared.js';
import { lineCounter } from '../stored/snapshot.js';
import { eachNode, type Tree, type TreeNode } from '../stored/tree.js';
import type { Edit, Kind, Trail, Warning } from './edit.js';
import { asStored, type Ids } from './ids.js';
import { shown, valueWarnings, withSecretWarning, wordWarnings } from './warnings.js';
import { replacementIn, type Stretch } from './words.js';

/** Where in the new snapshot something stands. */
export interface Spot {
  readonly trail: Trail;
  /** The member's name. An item has its collection's, and an element and its text have the tag. */
  readonly member: string;
  /** Tells an item from its collection, and an attribute from a member of that name. */
  readonly role: 'member' | 'item' | 'attribute' | 'text';
  /** The name that says whether it may be a secret. */
  readonly secretName: string | undefined;
  /** How much its ids say about which id is which. */
  readonly weight: number;
}

const MOST_LABELS = 6;
const CONTEXT = 50;

function openingOf({ text, children }: TreeNode): string {
  const attributes = children.filter(({ key, form }) => key !== '' && form === 'leaf');
  return concealed(asStored(`<${text}${attributes.map((child) => ` ${child.key}${child.text}`).join('')}>`));
}

/** The line around a stretch, cut to a length that can be read. */
function lineAround(text: string, secrets: readonly Range[], start: number, end: number): string {
  const [near, far] = [Math.max(0, start - CONTEXT), Math.min(text.length, end + CONTEXT)];
  const lineEnd = text.slice(end, far).indexOf('\n');
  const from = near + text.slice(near, start).lastIndexOf('\n') + 1;
  let to = lineEnd < 0 ? far : end + lineEnd;
  if (text[end - 1] === '\n' && end > start) to = end;
  const line = asStored(concealedPart(text, secrets, [from, to])).trim();
  return `${from === near && near > 0 && text[near - 1] !== '\n' ? '…' : ''}${line}${to === far && to > end && far < text.length ? '…' : ''}`;
}

export class Edits {
  readonly all: Edit[] = [];
  private readonly lineOf: (position: number) => number;
  private readonly holders = lazy(() => [this.holdersIn(this.old), this.holdersIn(this.now)]);

  constructor(
    private readonly old: Tree,
    private readonly now: Tree,
    private readonly ids: Ids,
  ) {
    this.lineOf = lineCounter(ids.now);
  }

  private add(
    kind: Kind,
    { trail, member, role }: Spot,
    position: number,
    before: string | null,
    after: string | null,
    warnings: Warning[] = [],
    more: Partial<Edit> = {},
  ): Edit {
    const line = this.lineOf(position) - 1;
    const edit = { kind, member, topic: `${role} ${member}`, trail, line, before, after, warnings, ...more };
    this.all.push(edit);
    return edit;
  }

  private texts(old: TreeNode, now: TreeNode, { secretName }: Spot, oldSecretName = secretName): [string, string] {
    return [shown(old, this.old.layout, oldSecretName), shown(now, this.now.layout, secretName)];
  }

  added(node: TreeNode, spot: Spot): Edit {
    const after = shown(node, this.now.layout, spot.secretName);
    return this.add('added', spot, node.start, null, after, withSecretWarning([], after));
  }

  /** @param position of what it was in */
  removed(node: TreeNode, spot: Spot, position: number, isLast: boolean): Edit {
    return this.add(
      'removed',
      spot,
      position,
      shown(node, this.old.layout, spot.secretName),
      null,
      isLast ? ['emptied'] : [],
    );
  }

  changed(old: TreeNode, now: TreeNode, spot: Spot): Edit {
    const [before, after] = this.texts(old, now, spot);
    const warnings =
      old.form === 'leaf' && now.form === 'leaf' ? valueWarnings(old.text, now.text) : valueWarnings(before, after);
    return this.add('changed', spot, now.start, before, after, withSecretWarning(warnings, after));
  }

  /** For another class, or another tag. */
  retyped(old: TreeNode, now: TreeNode, spot: Spot): Edit {
    const [before, after] = [old, now].map(({ form, text }) =>
      form === 'element' ? `<${text}>` : `${text}…${text.endsWith('[') ? ']' : '}'}`,
    );
    const [was, is] = [old, now].map(({ text }) => /Containing /.test(text));
    const warnings: Warning[] = was === is ? [] : [is ? 'masked' : 'unmasked'];
    return this.add('changed', spot, now.start, before, after, warnings, { topic: `type ${before} ${after}` });
  }

  /** @param hasValue whether the edit is also for the value, whose mask has come or gone with the name */
  renamed(old: TreeNode, now: TreeNode, spot: Spot, hasValue: boolean): Edit {
    const [before, after] = this.texts(old, now, spot, old.name);
    const member = concealed(asStored(`${old.name ?? old.key} → ${now.name ?? now.key}`));
    // What was a secret under its old name is one under the new.
    const isHidden = before.includes(NOT_SHOWN) && old.text === now.text;
    const warnings = hasValue ? withSecretWarning(valueWarnings(old.text, now.text), after) : [];
    const [oldKey, key] = [old, now].map((node) => concealed(asStored(node.key)));
    // Many names may have had the same part replaced, such as a hash at their end.
    const topic = `${spot.role} ${replacementIn(old.name ?? old.key, now.name ?? now.key).join('\0')}`;
    return this.add(
      'renamed',
      { ...spot, member },
      now.start,
      oldKey + before,
      key + (isHidden ? before : after),
      warnings,
      { topic },
    );
  }

  reordered(old: TreeNode, now: TreeNode, spot: Spot, from?: readonly number[]): Edit {
    const moved =
      from &&
      `${from
        .slice(0, MOST_LABELS)
        .map((at) => at + 1)
        .join(', ')}${from.length > MOST_LABELS ? ', …' : ''}`;
    const isReversed = from?.every((position, at) => at === 0 || position < from[at - 1]);
    const what = now.children.some(({ key }) => key === '') ? 'items' : 'members';
    let note = 'its lines are in another order';
    if (from) note = isReversed ? `its ${what} are reversed` : `its ${what} are now in the order ${moved}`;
    return this.add('reordered', spot, now.start, ...this.texts(old, now, spot), [], { note });
  }

  /** @param position of the wrapper if it is new, or else of what it was in */
  wrapped(node: TreeNode, spot: Spot, position: number, isNew: boolean): Edit {
    const opening = openingOf(node);
    const more = {
      member: `<${node.text}>`,
      topic: `${isNew} ${node.text}`,
      note: `${opening} was ${isNew ? 'put around others' : 'taken away from around others'}`,
    };
    return this.add('wrapped', spot, position, isNew ? null : opening, isNew ? opening : null, [], more);
  }

  /** Returns a function that makes the edit for each stretch of two leaves. */
  words(old: TreeNode, now: TreeNode, spot: Spot): (stretch: Stretch) => Edit {
    const [oldSecrets, secrets] = [old, now].map(({ text }) => secretsIn(text, spot.secretName));
    return ({ oldStart, oldEnd, start, end }) => {
      const [was, is] = [old.text.slice(oldStart, oldEnd), now.text.slice(start, end)];
      const before = asStored(concealedPart(old.text, oldSecrets, [oldStart, oldEnd]));
      const after = asStored(concealedPart(now.text, secrets, [start, end]));
      const warnings = withSecretWarning(wordWarnings(was, is, [old.text, now.text]), after);
      const context = [
        lineAround(old.text, oldSecrets, oldStart, oldEnd),
        lineAround(now.text, secrets, start, end),
      ] as const;
      const [from, to] = [was, is].map((text) => essenceOf(this.ids.withoutNumbers(text)));
      const more = { topic: `words ${from}\0${to}`, words: { start, end, context } };
      return this.add('changed', spot, now.start + start, before, after, warnings, more);
    };
  }

  relinked(oldId: string, id: string, texts: readonly [string, string], spot: Spot, position: number): Edit {
    const [olds, news] = this.holders();
    const others = (names: readonly string[] = []): string[] => {
      const own = names.indexOf(spot.member);
      return [...new Set(own < 0 ? names : names.toSpliced(own, 1))];
    };
    const [were, are] = [others(olds.get(oldId)), others(news.get(id))];
    const list = (names: string[]): string =>
      names
        .slice(0, 3)
        .map((name) => (name === spot.member ? `another ${name}` : name))
        .join(', ');
    const [lost, gained] = [were.filter((name) => !are.includes(name)), are.filter((name) => !were.includes(name))];
    const parts = [
      lost.length > 0 && `no longer equals ${list(lost)}`,
      gained.length > 0 && `now equals ${list(gained)}`,
    ].filter(Boolean);
    const note = `${spot.member} ${parts.join(', and ') || `equals a different ${list(are) || 'id'}`}`;
    const [before, after] = texts.map((text) => concealed(asStored(text)));
    return this.add('relinked', spot, position, before, after, [], { note });
  }

  /** For each id, the names of the members that have it. */
  private holdersIn({ root }: Tree): Map<string, string[]> {
    const [holders, names] = [new Map<string, string[]>(), new Map<TreeNode | undefined, string>()];
    eachNode(root, (node, parent) => {
      const name =
        node.name !== undefined && this.ids.in(node.key).length === 0 ? node.name : (names.get(parent) ?? 'the text');
      names.set(node, name);
      for (const id of this.ids.in(node.key + node.text)) cached(holders, id, () => []).push(name);
    });
    return holders;
  }
}

/** Words are the same words however they are indented, and whichever comma came with them. */
function essenceOf(words: string): string {
  const plain = words.replace(/\s+/g, ' ').trim();
  return plain.replace(/^[,; ]+|[,; ]+$/g, '') || plain;
}
