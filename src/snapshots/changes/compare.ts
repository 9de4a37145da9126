// The old and the new text of one snapshot go in. Out come its edits, and the means to apply any of them.
import { concealed, NOT_SHOWN } from '../../diagnose/secrets/secrets.js';
import { readTree } from '../stored/read.js';
import {
  escapableIn,
  escaped,
  isSameLayout,
  restyled,
  type Style,
  styleChange,
  styleOf,
  unescaped,
} from '../stored/style.js';
import { asOneLeaf, type Tree } from '../stored/tree.js';
import { writeNode, writeTree } from '../stored/write.js';
import { TreeComparer } from './compareTrees.js';
import type { Slot } from './delta.js';
import type { Choice, Edit } from './edit.js';
import { haveSameIds, Ids, mayHaveIds } from './ids.js';
import { Merger } from './merge.js';

export function reformatted(note: string, before: string | null = null, after: string | null = null): Edit {
  return { kind: 'reformatted', member: '$', topic: '', trail: undefined, line: 0, before, after, warnings: [], note };
}

const isQuoted = ({ before }: Tree): boolean => before.endsWith('"');

/** JSON in a string is the value's own text, and no style of the printer's. */
function asPrinted(text: string, tree = readTree(text)): Tree {
  return isQuoted(tree) ? asOneLeaf(text) : tree;
}

/**
 * Whether the printer has begun (`true`) or ceased to escape strings. One string that gains a backslash is a real change,
 * so this has to hold for every string of a file.
 */
export function escapingOf(olds: readonly string[], news: readonly string[]): boolean | undefined {
  const mayHave = (text: string): boolean => text.includes('\\');
  const [inOld, inNew] = [olds.some(mayHave), news.some(mayHave)];
  if (!inOld && !inNew) return undefined;
  const [a, b] = [olds, news].map((texts) => new Set(texts.flatMap((text) => escapableIn(asPrinted(text)))));
  const isEscapedForm = (from: Set<string>, to: Set<string>): boolean =>
    [...to].every((text) => escaped(unescaped(text)) === text && !from.has(text)) &&
    [...from].some((text) => to.has(escaped(text)));
  if (isEscapedForm(a, b)) return true;
  return isEscapedForm(b, a) ? false : undefined;
}

/** The first line in which two texts differ, of each. */
function firstDifference(a: string, b: string): [string, string] {
  const [olds, news] = [a.split('\n'), b.split('\n')];
  const at = olds.findIndex((line, index) => line !== news[index]);
  return [olds[at] ?? '', news[at] ?? ''];
}

/** A quick look at how two texts start, which spares most the weighing of their styles. */
function mayDifferInStyle(old: string, now: string): boolean {
  const hasBasicNames = (text: string): boolean => text.includes('Object {') || text.includes('Array [');
  const hasOtherQuotes = (text: string): boolean => /^\s*(?:'|\w+: )/m.test(text.slice(0, 100));
  return hasBasicNames(old) !== hasBasicNames(now) || hasOtherQuotes(old) !== hasOtherQuotes(now);
}

export class Comparison {
  readonly edits: readonly Edit[];
  private readonly ids: Ids;
  private readonly oldTree: Tree;
  private readonly tree: Tree;
  private slots: readonly Slot[] = [];
  /** For another style of the printer's, with the old style. The trees are compared in the new one. */
  private readonly restyling: { edit: Edit; back: Style; around: Tree } | undefined;

  /**
   * @param isEscaped see `escapingOf`
   * @param areIdsText see `compareTexts`
   */
  constructor(
    readonly old: string,
    readonly now: string,
    isEscaped?: boolean,
    areIdsText = false,
  ) {
    let ids = new Ids(old, now, areIdsText);
    let [oldTree, tree] = [readTree(ids.old), readTree(ids.now)];
    const mayDiffer =
      isEscaped !== undefined ||
      !isSameLayout(oldTree.layout, tree.layout) ||
      oldTree.before + oldTree.after !== tree.before + tree.after ||
      mayDifferInStyle(old, now);
    const converted = mayDiffer ? this.inNewStyle(isEscaped) : undefined;
    if (converted) {
      this.restyling = converted;
      ids = new Ids(converted.text, now, areIdsText);
      oldTree = readTree(ids.old);
    }
    const isOneLayout =
      isSameLayout(oldTree.layout, tree.layout) ||
      oldTree.root.children.length === 0 ||
      tree.root.children.length === 0;
    // Where only one side could be taken apart, its lines are still worth comparing.
    const isHalfRead =
      (oldTree.root.form === 'leaf') !== (tree.root.form === 'leaf') && old.includes('\n') && now.includes('\n');
    if (!isOneLayout || isHalfRead || oldTree.before !== tree.before || oldTree.after !== tree.after)
      [oldTree, tree] = [asOneLeaf(ids.old), asOneLeaf(ids.now)];
    [this.ids, this.oldTree, this.tree] = [ids, oldTree, tree];
    const edits = this.compare();
    this.edits = this.restyling ? [this.restyling.edit, ...edits] : edits;
  }

  private inNewStyle(
    isEscaped: boolean | undefined,
  ): { text: string; edit: Edit; back: Style; around: Tree } | undefined {
    const [oldTree, tree] = [asPrinted(this.old), asPrinted(this.now)];
    const [from, to] = [styleOf(oldTree), styleOf(tree)];
    const areTakenApart = oldTree.root.form !== 'leaf' && tree.root.form !== 'leaf';
    const { before, after } = areTakenApart ? tree : oldTree;
    const text = writeTree({ ...restyled(oldTree, { ...styleChange(from, to), isEscaped }), before, after });
    if (text === this.old) return undefined;
    const [was, is] = firstDifference(this.old, text).map((line) => concealed(line));
    const back = { ...styleChange(to, from), isEscaped: isEscaped === undefined ? undefined : !isEscaped };
    return { text, edit: reformatted("the printer's style", was, is), back, around: oldTree };
  }

  private compare(): Edit[] {
    const { oldTree, tree, ids } = this;
    const run = (knowsIds: boolean, findsWrappers: boolean): TreeComparer => {
      const comparer = new TreeComparer(oldTree, tree, ids, knowsIds, findsWrappers);
      this.slots = comparer.compare();
      return comparer;
    };
    let comparer = run(false, true);
    const isRelinked = ids.exist && ids.settle();
    if (isRelinked) comparer = run(true, true);
    // Children that have moved in or out of a wrapper cannot be told as a wrapping.
    const gives = (text: string, isKept: boolean): boolean =>
      ids.withoutNumbers(this.merged(() => isKept)) === ids.withoutNumbers(text);
    if (comparer.hasWrappers && !(gives(ids.now, true) && gives(ids.old, false))) comparer = run(isRelinked, false);
    return comparer.edits.all;
  }

  private merged(isKept: Choice): string {
    const { tree, oldTree } = this;
    const { layout: known } = tree.root.children.length > 0 ? tree : oldTree;
    const layout = { ...known, space: known.space ?? oldTree.layout.space };
    const roots = new Merger(isKept, this.ids, tree).roots(this.slots);
    return tree.before + roots.map((root) => writeNode(root, layout)).join('\n') + tree.after;
  }

  /**
   * The old text with the chosen edits, built from them alone.
   * @param numbersLone whether an id that stands once has a number, where these two texts do not tell
   */
  rebuilt(isKept: Choice, numbersLone = false): string {
    const { ids, restyling } = this;
    const text = ids.exist ? ids.renumbered(this.merged(isKept), numbersLone) : this.merged(isKept);
    if (restyling === undefined || isKept(restyling.edit)) return text;
    const tree = restyled(asPrinted(text), restyling.back);
    return writeTree(tree.root.form === 'leaf' ? tree : { ...restyling.around, root: tree.root, layout: tree.layout });
  }
}

/** Most changes leave every id where it was. Then it is quicker, and gives the same edits, to take the ids for text. */
export function compareTexts(old: string, now: string, isEscaped?: boolean): Comparison {
  const isClearOfIds = ({ kind, before, after }: Edit): boolean =>
    /added|removed|changed/.test(kind) &&
    ![before, after].some((text) => text && (mayHaveIds(text) || text.includes(NOT_SHOWN)));
  // An id in a key decides which members are paired.
  const quick =
    mayHaveIds(now) && haveSameIds(old, now) && !/>[^\n"]*"(?::| =>)/.test(now)
      ? new Comparison(old, now, isEscaped, true)
      : undefined;
  return quick?.edits.every(isClearOfIds) ? quick : new Comparison(old, now, isEscaped);
}
