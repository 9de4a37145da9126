import { randomUUID } from 'node:crypto';

/** The first version: a list of lines, summed on demand. */
export class Cart {
  readonly id: string = randomUUID();
  private readonly lines: { sku: string; cents: number }[] = [];

  constructor(
    readonly owner: string,
    private readonly taxRate: number,
  ) {}

  add(sku: string, cents: number): void {
    this.lines.push({ sku, cents });
  }

  get skus(): Set<string> {
    return new Set(this.lines.map(({ sku }) => sku));
  }

  get totalCents(): number {
    return Math.round(this.lines.reduce((sum, { cents }) => sum + cents, 0) * (1 + this.taxRate));
  }
}
