// The runtime's own Temporal has the same zones as its Intl, and opens one many times as fast.

/** The members that are read of a `Temporal.ZonedDateTime`. */
interface Zoned {
  readonly timeZoneId: string;
  readonly offsetNanoseconds: number;
}
type ZonedClass = new (epochNanoseconds: bigint, zone: string) => Zoned;

let Native: ZonedClass | false | undefined;

/** A moment in a named zone, or `undefined` if the runtime has no Temporal or that does not know the zone. */
export function nativeZoned(zone: string, moment: number): Zoned | undefined {
  Native ??= findNative();
  try {
    return Native ? new Native(BigInt(moment) * 1_000_000_000n, zone) : undefined;
  } catch {
    return undefined;
  }
}

/** A polyfill does not count: it asks Intl itself, and steps over offsets that last only for days. */
function findNative(): ZonedClass | false {
  const found = (globalThis as { Temporal?: { ZonedDateTime?: ZonedClass } }).Temporal?.ZonedDateTime;
  return /^function ZonedDateTime\(\) {\s+\[native code]/.test(String(found)) && found!;
}
