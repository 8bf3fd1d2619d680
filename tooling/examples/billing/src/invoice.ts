import { Interval } from '@dross/datetime';
import type { Config } from './config.js';
import type { Invoice, NewInvoice, Subscription } from './shapes.js';

/** The charge for the subscription's month that `until` falls in or ends. `until` lies after the start. */
export function prorate(
  { price, startsAt }: Subscription,
  { until, shares }: NewInvoice,
  { zone, taxRate }: Config,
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
