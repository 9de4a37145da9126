// Each comment after a snapshot has the property matchers that it would need without snapsieve. plant.js uses them.
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { db } from '../database.js';
import { monthOf, periodFrom } from './calendar';
import { customer, payments, price, subscription } from './fixtures';
import { Invoice } from './invoice';
import { Store } from './store';
import { cancel, exportOf, fromWebhook, newestFirst, portalClaims, renew, startTrial } from './subscriptions';
import webhook from './webhook.json';

describe('on the real clock', () => {
  test('an invoice', () => {
    const invoice = new Invoice(customer.id).add(price, 2);
    expect(invoice).toMatchSnapshot(); // { id: text, issuedAt: date, dueAt: date, lines: [{ invoiceId: text }] }
  });

  test('a paid invoice', () => {
    const invoice = new Invoice(customer.id).pay(new Date(payments[0].at));
    expect(invoice).toMatchSnapshot(); // { id: text, issuedAt: date, dueAt: date }
  });

  test('a renewal at the end of a month', () => {
    expect(renew(subscription, { months: 1 })).toMatchSnapshot(); // { renewedAt: date }
  });

  test('a cancellation', () => {
    expect(cancel(subscription)).toMatchSnapshot(); // { cancelledAt: text }
  });

  test('a webhook', () => {
    expect(fromWebhook(webhook)).toMatchSnapshot(); // { receivedAt: date }
  });
});

describe('on a set clock', () => {
  beforeEach(() => void vi.useFakeTimers({ now: new Date('2026-11-10T09:20:00Z') }));
  afterEach(() => void vi.useRealTimers());

  test('a trial', () => {
    expect(startTrial(customer)).toMatchSnapshot(); // { id: text }
  });

  test('a reminder', () => {
    const invoice = new Invoice(customer.id);
    expect({ invoice, reminder: invoice.remind() }).toMatchSnapshot(); // { invoice: { id: text }, reminder: { link: text } }
  });

  test('the claims for the portal', () => {
    expect(portalClaims(customer)).toMatchSnapshot();
  });
});

describe('with fixtures alone', () => {
  test('a year', () => {
    expect(periodFrom(new Date(subscription.createdAt), { months: 12 })).toMatchSnapshot();
  });

  test('a month', () => {
    expect(monthOf(new Date(payments[1].at))).toMatchSnapshot();
  });

  test('payments, the newest first', () => {
    expect(newestFirst(payments)).toMatchSnapshot();
  });

  test('an export', () => {
    expect(exportOf(customer)).toMatchSnapshot();
  });
});

describe('in the database', () => {
  const store = new Store(db);
  beforeEach(() => store.reset(), 60_000);

  test('a customer pays', async () => {
    const buyer = await store.addCustomer('Ann@Example.com');
    const payment = await store.addPayment(buyer, 1500, payments[0].at);
    expect({ buyer, payment }).toMatchSnapshot(); // { buyer: { id: text, created_at: date }, payment: { id: text, customer_id: text } }
  });

  test('the last payments, and a statement', async () => {
    for (const { at } of payments) await store.addPayment(customer, 1000, at);
    const { from, to } = monthOf(new Date(payments[1].at));
    expect({ last: await store.lastPayments(2) }).toMatchSnapshot(); // { last: [{ id: text }, { id: text }] }
    expect(await store.statement(from, to)).toMatchSnapshot();
  });
});
