export class Store {
  constructor(private readonly db) {}

  async reset(): Promise<void> {
    await this.db.exec(`
      drop table if exists payments, customers;
      create table customers (id uuid primary key default gen_random_uuid(), email text, created_at timestamptz default clock_timestamp());
      create table payments (id uuid primary key default gen_random_uuid(), customer_id uuid, cents int, paid_at timestamptz);
    `);
  }

  async addCustomer(email: string) {
    const [row] = await this.rows('insert into customers (email) values ($1) returning *', email.toLowerCase());
    return row;
  }

  async addPayment(customer: { id: string }, cents: number, paidAt: string) {
    const sql = 'insert into payments (customer_id, cents, paid_at) values ($1, $2, $3) returning *';
    const [row] = await this.rows(sql, customer.id, cents, paidAt);
    return row;
  }

  lastPayments(count: number) {
    return this.rows('select id, paid_at from payments order by paid_at desc limit $1', count);
  }

  async statement(from: Date, to: Date) {
    const sql = 'select sum(cents)::int as cents, min(paid_at) as first from payments where paid_at between $1 and $2';
    return (await this.rows(sql, from, to))[0];
  }

  private async rows(sql: string, ...values: unknown[]) {
    return (await this.db.query(sql, values)).rows;
  }
}
