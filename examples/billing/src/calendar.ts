export const DAY = 86_400_000;

export function addDays(date: Date, days: number): Date {
  return new Date(date.getTime() + days * DAY);
}

/** The 31st of a month gives the last day of a shorter one. */
export function addMonths(date: Date, months: number): Date {
  const result = new Date(date);
  result.setUTCMonth(result.getUTCMonth() + months);
  if (result.getUTCDate() !== date.getUTCDate()) result.setUTCDate(0);
  return result;
}

export function periodFrom(start: Date, plan: { months: number }) {
  return { start, end: addMonths(start, plan.months) };
}

export function monthOf(date: Date) {
  const first = Date.UTC(date.getUTCFullYear(), date.getUTCMonth(), 1);
  return { from: new Date(first), to: new Date(addMonths(new Date(first), 1).getTime() - 1) };
}
