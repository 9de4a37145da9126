import { randomUUID } from 'node:crypto';

abstract class Entity {
  readonly id: string = randomUUID();
  protected version = 0;
}

/** The refactored version: a base class, a running total and other private state. Its public face is the same. */
export class Cart extends Entity {
  #netCents = 0;
  /** @internal */
  newestFirst: string[] = [];
  private readonly taxFactor: number;

  constructor(
    readonly owner: string,
    taxRate: number,
  ) {
    super();
    this.taxFactor = 1 + taxRate;
  }

  add(sku: string, cents: number): void {
    this.newestFirst.unshift(sku);
    this.#netCents += cents;
    this.version++;
  }

  get skus(): Set<string> {
    return new Set(this.newestFirst);
  }

  get totalCents(): number {
    return Math.round(this.#netCents * this.taxFactor);
  }
}
