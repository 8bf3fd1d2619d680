import { type DateTime, Interval, type TimeZone } from '@dross/datetime';
import { Recurrence } from '@dross/datetime/recurrence';
import type { Config } from './config.js';
import type { DueQuery, Invoice, NewInvoice, Subscription } from './shapes.js';

/** The charge for the subscription's month that `until` falls in or ends. `until` lies after the start. */
export function prorate(
  { price, startsAt }: Subscription,
  { until, shares }: NewInvoice,
  { zone, taxRate }: Pick<Config, 'zone' | 'taxRate'>,
): Omit<Invoice, 'id'> {
  // Each month is counted from the start, so that one from the 31st returns to the 31st after February.
  const [start, end] = [startsAt.toZone(zone), until.toZone(zone)];
  let months = (end.year - start.year) * 12 + end.month - start.month;
  if (start.addMonths(months).gte(end)) months--;
  const month = Interval.of(start.addMonths(months), start.addMonths(months + 1));

  const net = price.prorate(end.sub(month.start), month.length);
  const tax = net.mul(taxRate).round();
  return { since: month.start, until, net, tax, parts: net.add(tax).allocate(shares) };
}

/** A payment is due as each month of the subscription ends, which is on the last day of a month that is too short. */
export function dueDates({ startsAt }: Subscription, { after, count }: DueQuery, zone: TimeZone): DateTime[] {
  const start = startsAt.toZone(zone).startOf('second');
  const monthly = Recurrence.from('RSCALE=GREGORIAN;FREQ=MONTHLY;SKIP=BACKWARD', { start });
  const dates = [];
  for (let due = monthly.next(after); due !== undefined && dates.length < count; due = monthly.next(due)) {
    if (due.gt(start)) dates.push(due);
  }
  return dates;
}
