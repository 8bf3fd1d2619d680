// Shows one moment in each of some zones that this process has not used yet, and prints the time for one.
import { DateTime } from '@dross/datetime';
import type { Temporal } from 'temporal-polyfill';

const MOMENT = Date.UTC(2024, 5, 15, 12);
const [contender, first, ...names] = process.argv.slice(2) as [string, string, ...string[]];
const { Instant } = (globalThis as unknown as { Temporal: typeof Temporal }).Temporal;
const hourIn =
  contender === 'dross'
    ? (zone: string): number => DateTime.fromEpochMilliseconds(MOMENT, zone).hour
    : (zone: string): number => Instant.fromEpochMilliseconds(MOMENT).toZonedDateTimeISO(zone).hour;

// The first zone also pays for loading the database.
hourIn(first);
// Collecting what the imports left behind takes longer than all the zones do.
gc!();
const start = performance.now();
const hours = names.map(hourIn);
console.log(JSON.stringify({ nanoseconds: ((performance.now() - start) * 1e6) / names.length, hours }));
