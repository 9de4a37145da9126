/** For each vertex, its neighbours and the labels of the edges to them, in pairs. */
export type Graph = readonly (readonly number[])[];

type Signatures = Map<number, number[]>;

function compareSignatures(a: readonly number[], b: readonly number[]): number {
  for (let index = 0; index < a.length && index < b.length; index++)
    if (a[index] !== b[index]) return a[index] - b[index];
  return a.length - b.length;
}

/**
 * Colour refinement: vertices sit in ordered cells, and a cell splits when its vertices differ in
 * their edges to another cell. No step depends on how vertices are numbered. Leaving the largest
 * piece of each split out of the queue (Hopcroft's trick) keeps it near linear.
 */
class Partition {
  readonly position: number[];
  private readonly vertices: number[];
  /** A cell is known by the position where it starts. */
  private readonly cellOf: number[];
  private readonly cellEnd: number[];
  private readonly queue = new Set<number>();

  constructor(private readonly graph: Graph) {
    this.vertices = graph.map((_, vertex) => vertex);
    this.position = [...this.vertices];
    this.cellOf = graph.map(() => 0);
    this.cellEnd = graph.map(() => graph.length);
    this.queue.add(0);
  }

  isAlone(vertex: number): boolean {
    return this.cellEnd[this.cellOf[vertex]] === this.cellOf[vertex] + 1;
  }

  /** Splits cells by these signatures, then until every cell agrees with every other. */
  refine(signatures: Signatures): void {
    this.splitAll(signatures);
    for (const cell of this.queue) {
      this.queue.delete(cell);
      this.splitAll(this.edgesInto(cell));
    }
  }

  /** What is still together looks the same from everywhere, so any one of them may go first. */
  separateAll(): void {
    for (let at = 0; at < this.vertices.length; at++) {
      while (!this.isAlone(this.vertices[at])) this.refine(new Map([[this.vertices[at], [0]]]));
    }
  }

  private edgesInto(cell: number): Signatures {
    const signatures: Signatures = new Map();
    for (let at = cell; at < this.cellEnd[cell]; at++) {
      const edges = this.graph[this.vertices[at]];
      for (let index = 0; index < edges.length; index += 2) {
        if (this.isAlone(edges[index])) continue;
        const labels = signatures.get(edges[index]);
        if (labels) labels.push(edges[index + 1]);
        else signatures.set(edges[index], [edges[index + 1]]);
      }
    }
    for (const labels of signatures.values()) if (labels.length > 1) labels.sort((a, b) => a - b);
    return signatures;
  }

  private splitAll(signatures: Signatures): void {
    const { cellOf } = this;
    const differ = (a: number, b: number): number => compareSignatures(signatures.get(a)!, signatures.get(b)!);
    const touched = [...signatures.keys()].sort((a, b) => cellOf[a] - cellOf[b] || differ(a, b));
    for (let from = 0, to = 0; from < touched.length; from = to) {
      while (to < touched.length && cellOf[touched[to]] === cellOf[touched[from]]) to++;
      this.split(touched.slice(from, to), differ);
    }
  }

  /** Moves the touched vertices to the end of their cell, so that the rest need no work. */
  private split(touched: readonly number[], differ: (a: number, b: number) => number): void {
    const cell = this.cellOf[touched[0]];
    const end = this.cellEnd[cell];
    const first = end - touched.length;
    const starts = first > cell ? [cell] : [];
    touched.forEach((vertex, index) => {
      this.moveTo(vertex, first + index);
      if (index === 0 || differ(touched[index - 1], vertex) !== 0) starts.push(first + index);
      this.cellOf[vertex] = starts[starts.length - 1];
    });
    starts.forEach((start, index) => (this.cellEnd[start] = starts[index + 1] ?? end));
    const sizeOf = (start: number): number => this.cellEnd[start] - start;
    const spared = this.queue.has(cell) ? cell : starts.reduce((a, b) => (sizeOf(b) > sizeOf(a) ? b : a));
    for (const start of starts) if (start !== spared) this.queue.add(start);
  }

  private moveTo(vertex: number, at: number): void {
    const other = this.vertices[at];
    this.vertices[this.position[vertex]] = other;
    this.position[other] = this.position[vertex];
    this.vertices[at] = vertex;
    this.position[vertex] = at;
  }
}

/** Refinement cannot tell one long ring from two short ones, but their sizes can. */
function componentSizes(graph: Graph, partition: Partition): Signatures {
  const sizes: Signatures = new Map();
  graph.forEach((_, start) => {
    if (partition.isAlone(start) || sizes.has(start)) return;
    const component = new Set([start]);
    for (const vertex of component) {
      const edges = graph[vertex];
      for (let index = 0; index < edges.length; index += 2)
        if (!partition.isAlone(edges[index])) component.add(edges[index]);
    }
    for (const vertex of component) sizes.set(vertex, [component.size]);
  });
  return sizes;
}

/** A position for each vertex that depends on the graph's shape alone. Vertex 0 is the root. */
export function canonicalPositions(graph: Graph): readonly number[] {
  const partition = new Partition(graph);
  partition.refine(new Map([[0, [0]]]));
  partition.refine(componentSizes(graph, partition));
  partition.separateAll();
  return partition.position;
}
