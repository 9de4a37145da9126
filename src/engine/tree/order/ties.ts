import { cached } from '../../../platform/support/shared.js';
import { type Branch, isPrimitive, keyNode, type Node, type Placeholder, resolve, type Tie } from '../nodes.js';
import { canonicalPositions } from './partition.js';
import { PartedText } from './parts.js';
import { memberComparator, rearrange } from './sort.js';

/** The root, or one of several items that sort alike. */
interface Owner {
  readonly vertex: number;
  readonly placeholders: Placeholder[];
  /** How many placeholders and ties it has so far. Look-alike items count alike. */
  places: number;
}

interface Run {
  readonly branch: Branch;
  readonly start: number;
  readonly owners: readonly Owner[];
}

/** Where each run of members that sort alike ends, by where it starts. */
export function runsOf(branch: Branch): Map<number, number> {
  const compare = memberComparator(branch, branch.sorting!);
  const runs = new Map<number, number>();
  for (let start = 0, end = 1; start < branch.children.length; start = end++) {
    while (end < branch.children.length && compare(start, end) === 0) end++;
    if (end - start > 1) runs.set(start, end);
  }
  return runs;
}

/** Joins look-alike items to the numbered placeholders in them, and both to the rest of the tree. */
class References {
  readonly graph: number[][] = [];
  readonly runs: Run[] = [];
  private readonly vertices = new Map<Placeholder, number>();

  constructor(private readonly tied: ReadonlyMap<Branch, ReadonlyMap<number, number>>) {}

  newOwner(): Owner {
    return { vertex: this.graph.push([]) - 1, placeholders: [], places: 0 };
  }

  visit(node: Node, owner: Owner): void {
    if (isPrimitive(node) || node.kind === 'verbatim') return;
    if (node.kind === 'placeholder') return this.refer(node, owner);
    if (node instanceof PartedText) return [...node.fixed(), node.sorted].forEach((piece) => this.visit(piece, owner));
    if (node.kind === 'text') return node.spans.forEach((span) => this.refer(span.placeholder, owner));
    const branch = node.kind === 'branch' ? node : undefined;
    const owners = branch && this.tied.has(branch) ? this.ownersIn(branch, owner) : undefined;
    for (let index = 0; index < node.children.length; index++) {
      if (branch?.keys) this.visit(keyNode(branch.keys[index]), owners?.[index] ?? owner);
      this.visit(node.children[index], owners?.[index] ?? owner);
    }
  }

  /** An owner for each tied member. All in one run hang from the same place. */
  private ownersIn(branch: Branch, parent: Owner): Owner[] {
    const all = branch.children.map(() => parent);
    for (const [start, end] of this.tied.get(branch)!) {
      const place = ++parent.places;
      for (let index = start; index < end; index++)
        this.join(parent.vertex, (all[index] = this.newOwner()).vertex, place);
      this.runs.push({ branch, start, owners: all.slice(start, end) });
    }
    return all;
  }

  private refer(given: Placeholder, owner: Owner): void {
    const placeholder = resolve(given);
    if (!placeholder.numbered) return;
    owner.placeholders.push(placeholder);
    this.join(
      owner.vertex,
      cached(this.vertices, placeholder, () => this.graph.push([]) - 1),
      ++owner.places,
    );
  }

  private join(from: number, to: number, place: number): void {
    this.graph[from].push(to, place);
    this.graph[to].push(from, -place);
  }
}

/** Orders the items that differ only in their ids, by where else those ids occur. */
export function breakTies(root: Node, sorted: readonly Branch[]): void {
  const tied = new Map(sorted.map((branch) => [branch, runsOf(branch)] as const).filter(([, runs]) => runs.size > 0));
  if (tied.size === 0) return;
  const references = new References(tied);
  references.visit(root, references.newOwner());
  const position = canonicalPositions(references.graph);
  for (const { branch, start, owners } of references.runs.reverse()) {
    const order = [...owners.keys()].sort((a, b) => position[owners[a].vertex] - position[owners[b].vertex]);
    rearrange(branch, order, start);
    (branch.sorting!.ties ??= []).push({ start, items: order.map((offset) => owners[offset].placeholders) });
  }
}

/** Just before a tie is written, puts the items whose ids have numbers first, so that they count up. */
export function settleTieAt(branch: Branch, start: number): void {
  if (branch.sorting?.ties?.at(-1)?.start === start) settle(branch, branch.sorting.ties.pop()!);
}

function settle(branch: Branch, { start, items }: Tie): void {
  const rankOf = (placeholder: Placeholder | undefined): number => placeholder?.number || Number.MAX_SAFE_INTEGER;
  const compare = (a: number, b: number): number => {
    const at = items[a].findIndex((placeholder, index) => rankOf(placeholder) !== rankOf(items[b][index]));
    return at < 0 ? 0 : rankOf(items[a][at]) - rankOf(items[b][at]);
  };
  rearrange(branch, [...items.keys()].sort(compare), start);
}
