import { addDays, periodFrom } from './calendar';

export function startTrial(customer: { id: string }) {
  const now = new Date();
  return { id: crypto.randomUUID(), customerId: customer.id, startedAt: now, trialEndsAt: addDays(now, 30) };
}

export function renew(subscription, plan: { months: number }) {
  const period = periodFrom(new Date(subscription.periodEnd), plan);
  return { subscriptionId: subscription.id, period, renewedAt: new Date() };
}

export function cancel(subscription) {
  return { id: subscription.id, cancelledAt: new Date().toISOString(), accessUntil: subscription.periodEnd };
}

export function portalClaims(customer: { id: string }) {
  const iat = Math.floor(Date.now() / 1000);
  return { sub: customer.id, iat, exp: iat + 15 * 60 };
}

export function fromWebhook(event) {
  const charge = event.data.object;
  return {
    eventId: event.id,
    chargeId: charge.id,
    customerId: charge.customer,
    chargedAt: new Date(charge.created * 1000),
    receivedAt: new Date(),
    cents: charge.amount - charge.amount_refunded,
  };
}

export function newestFirst(payments: { id: string; at: string }[]) {
  return payments.toSorted((a, b) => b.at.localeCompare(a.at)).map(({ id }) => id);
}

export function exportOf(customer: { id: string }) {
  return { file: `/tmp/exports/${customer.id}.csv`, columns: new Set(['id', 'total', 'status']) };
}
