import { addDays } from './calendar';

export class Invoice {
  readonly id = crypto.randomUUID();
  readonly issuedAt = new Date();
  readonly dueAt = addDays(this.issuedAt, 14);
  status = 'open';
  paidAt: Date | null = null;
  lines: { invoiceId: string; priceId: string; cents: number }[] = [];
  private taxRate = 0.2;
  private reminders = 0;

  constructor(readonly customerId: string) {}

  get total(): number {
    const net = this.lines.reduce((sum, line) => sum + line.cents, 0);
    return Math.round(net * (1 + this.taxRate));
  }

  add(price: { id: string; productId: string; cents: number }, quantity = 1): this {
    this.lines.push({ invoiceId: this.id, priceId: price.id, cents: price.cents * quantity });
    return this;
  }

  remind() {
    this.reminders += 1;
    return { to: this.customerId, sendAt: addDays(this.dueAt, 3).toISOString(), link: `/invoices/${this.id}/pay` };
  }

  pay(at: Date): this {
    this.status = 'paid';
    this.paidAt = at;
    return this;
  }
}
