import { invalid } from '@dross/core-types/protocol';

/** Reads nanoseconds since any fixed moment. It must never go back. */
export type Clock = () => bigint;

/** The option that everything which tells time takes. */
export interface ClockOptions {
  /** Replaces the system's monotonic clock, so that a test decides how much time passes. */
  readonly clock?: Clock | undefined;
}

// Bundlers' stand-ins for `process` often have no `hrtime`, or one without `bigint`.
const host = (globalThis as { process?: { hrtime?: { bigint?: Clock } } }).process;

const portableClock: Clock = () => BigInt(Math.round(performance.now() * 1e6));

/** The host's monotonic clock, or the one that fake timers have put in its place. */
export function systemClock(): Clock {
  return host?.hrtime?.bigint ?? portableClock;
}

/** The clock that `options` ask for. One that is passed in is checked at each reading. */
export function clockOf({ clock }: ClockOptions): Clock {
  if (clock === undefined) return systemClock();
  if (typeof clock !== 'function') throw invalid('clock must be a function that returns nanoseconds', clock);
  let latest: bigint | undefined;
  return () => {
    const now: unknown = clock();
    if (typeof now !== 'bigint') throw invalid('clock must return nanoseconds as a bigint', now);
    if (latest !== undefined && now < latest) throw invalid(`clock must not go back from ${latest}n`, now);
    return (latest = now);
  };
}
