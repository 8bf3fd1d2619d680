import {
  adopt,
  defineValueType,
  invalid,
  order,
  type Order,
  type Result,
  TimeSpan,
  type TypeDescriptor,
  typeOf,
} from '@dross/core-types/protocol';
import { attemptOn } from '../arguments/attempt.js';
import { checkRange, checkString } from '../arguments/checks.js';
import { MAX_SECONDS } from '../calendar/civil.js';
import { optionalLocale } from '../locale/locale.js';
import { urlOfEntry } from '../location.js';
import { atMoment, momentIn, packState, type State, unpackState } from '../moment/state.js';
import { zoneIds } from '../time-zone/ids.js';
import { zoneName } from '../time-zone/names.js';
import { lastTransition, nextTransition, offsetAt } from '../time-zone/offsets.js';
import {
  formatZone,
  hostZoneName,
  isNamed,
  LOCAL,
  parseZone,
  primaryName,
  UTC,
  type Zone,
} from '../time-zone/zone.js';
import type { DateTime } from './date-time.js';

/** A {@link TimeZone}, or text that {@link TimeZone.parse} reads. */
export type TimeZoneInput = TimeZone | string;

/** UTC, the host's zone, a fixed offset or an IANA zone. The rules are those of the runtime's `Intl`. */
export class TimeZone {
  static {
    defineValueType(this, {
      name: 'TimeZone',
      packageName: '@dross/datetime',
      moduleUrl: urlOfEntry('index'),
      pack: (timeZone) => timeZone.zone,
      unpack: (packed) => new TimeZone(packed as Zone),
      jsonSchema: () => ({ type: 'string', description: 'A time zone, such as Europe/Berlin or +01:00' }),
    });
  }

  /** @internal */
  readonly zone: Zone;

  private constructor(zone: Zone) {
    this.zone = zone;
  }

  /** @internal */
  static wrap(zone: Zone): TimeZone {
    return new TimeZone(zone);
  }

  /** UTC. An offset of zero is the same zone. */
  static utc(): TimeZone {
    return new TimeZone(UTC);
  }

  /** The host's zone, whichever that is when it is used: it follows a change of `process.env.TZ`. */
  static local(): TimeZone {
    return new TimeZone(LOCAL);
  }

  /** A fixed offset of -12 to 14 hours. The minutes, 0 to 59, go with the hours' sign: `(-3, 30)` is `-03:30`. */
  static offset(hours: number, minutes = 0): TimeZone {
    const size = Math.abs(checkRange('hours', hours, -12, 14)) * 60 + checkRange('minutes', minutes, 0, 59);
    return TimeZone.fromOffsetMinutes(hours < 0 ? -size : size);
  }

  /** A fixed offset in minutes east of UTC, in the range of {@link TimeZone.offset}. */
  static fromOffsetMinutes(minutes: number): TimeZone {
    return new TimeZone(checkRange('An offset in minutes', minutes, -779, 899) * 60);
  }

  /** As {@link TimeZone.parse}, but throws. A `TimeZone` is returned as it is. */
  static from(input: TimeZoneInput): TimeZone {
    return adopt(TimeZone, input) ?? new TimeZone(zoneOf(input));
  }

  /**
   * Reads `Z`, an offset (`+05:30`, `-0330`, `UTC+2`, `GMT-05:00`; east is positive), an IANA name in any letter
   * case, or `local`, between optional spaces. Windows' names go through `zoneFromWindowsId`.
   */
  static parse(text: string): Result<TimeZone> {
    return attemptOn(text, (input) => new TimeZone(parseZone(checkString('A time zone', input))));
  }

  /**
   * The sorted IANA names that the runtime lists, and `UTC`. A zone that it lists under a former name
   * (`Europe/Kiev`) is there under the present one too. Other aliases are not listed, but parse.
   */
  static ids(): string[] {
    return zoneIds();
  }

  /** `UTC`, `+09:00` or the IANA name. For the local zone it is the host's IANA name, or `local` without one. */
  get id(): string {
    if (this.isLocal) return hostZoneName() ?? LOCAL;
    return this.isUtc ? 'UTC' : formatZone(this.zone);
  }

  /** Whether this is UTC. The local zone never is, even on a host in UTC. */
  get isUtc(): boolean {
    return this.zone === UTC;
  }

  /** Whether this is {@link TimeZone.local}. */
  get isLocal(): boolean {
    return this.zone === LOCAL;
  }

  /** Whether this is UTC or a fixed offset. */
  get hasOffset(): boolean {
    return typeof this.zone === 'number';
  }

  /** Minutes east of UTC, or `undefined` unless the offset is fixed. Seconds show as a fraction. */
  get offsetMinutes(): number | undefined {
    return typeof this.zone === 'number' ? this.zone / 60 : undefined;
  }

  /** How far this zone's clocks are ahead of UTC at a moment. Historic offsets keep their seconds. */
  offsetAt(dateTime: DateTime): TimeSpan {
    return TimeSpan.fromSeconds(offsetAt(this.zone, momentIn(stateOf(dateTime), this.zone)));
  }

  /** The first change of offset after `dateTime`, in this zone, or `undefined` if there is none. */
  nextTransition(dateTime: DateTime): DateTime | undefined {
    const moment = momentIn(stateOf(dateTime), this.zone);
    return transitionAt(nextTransition(this.zone, moment), this.zone, dateTime);
  }

  /** The last change of offset before `dateTime`, in this zone, or `undefined` if there is none. */
  previousTransition(dateTime: DateTime): DateTime | undefined {
    const state = stateOf(dateTime);
    const moment = momentIn(state, this.zone) - (state.nanosecond === 0 ? 1 : 0);
    return transitionAt(lastTransition(this.zone, moment), this.zone, dateTime);
  }

  /** The zone's present name, by default in `en-US`: `Central European Time`, or `GMT+09:00` for a fixed offset. */
  displayName(locale?: string | readonly string[]): string {
    const style = this.isUtc ? 'long' : 'longGeneric';
    return zoneName(this.zone, Math.floor(Date.now() / 1000), style, optionalLocale(locale) ?? 'en-US');
  }

  /** Whether both are the same zone. An alias equals the zone that it names. */
  equals(other: TimeZoneInput): boolean {
    return this.compare(other) === 0;
  }

  /** Orders the local zone first, then fixed offsets from west to east, then IANA zones by name. */
  compare(other: TimeZoneInput): Order {
    const [a, b] = [this.zone, zoneOf(other)];
    if (isNamed(a) && isNamed(b)) return order(primaryName(a), primaryName(b));
    return order(rank(a), rank(b));
  }

  /** `Z`, `+09:00`, the IANA name, or nothing for the local zone. */
  format(): string {
    return this.isLocal ? '' : formatZone(this.zone);
  }

  /** As {@link TimeZone.format}, but `local` for the local zone, so that it always parses back. */
  toString(): string {
    return formatZone(this.zone);
  }

  /** The same as `toString()`. */
  toJSON(): string {
    return this.toString();
  }

  /** For node-postgres: the same as `toString()`. */
  toPostgres(): string {
    return this.toString();
  }

  /** The text, so that `'in ' + zone` works. Use as a number, `<` included, throws `type_mismatch`. */
  [Symbol.toPrimitive](hint: string): string {
    if (hint === 'number') this.valueOf();
    return this.toString();
  }
}

/** @internal */
export function zoneOf(input: TimeZoneInput): Zone {
  if (typeof input === 'string') return parseZone(input);
  const timeZone = adopt(TimeZone, input);
  if (timeZone !== undefined) return timeZone.zone;
  throw invalid('A time zone must be a TimeZone or text such as "Europe/Berlin" or "+09:00"', input);
}

function rank(zone: Zone): number {
  if (typeof zone === 'number') return zone;
  return zone === LOCAL ? -Infinity : Infinity;
}

// DateTime imports this module, so its instances are read and made through their descriptor.
function descriptorOf(dateTime: DateTime): TypeDescriptor {
  const type = typeOf(dateTime);
  if (type?.name === 'DateTime') return type;
  throw invalid('The moment must be a DateTime', dateTime, 'Convert it with DateTime.from()');
}

function stateOf(dateTime: DateTime): State {
  return unpackState(descriptorOf(dateTime).pack(dateTime));
}

function transitionAt(moment: number | undefined, zone: Zone, like: DateTime): DateTime | undefined {
  if (moment === undefined || moment + offsetAt(zone, moment) > MAX_SECONDS) return undefined;
  return descriptorOf(like).unpack(packState(atMoment(moment, 0, zone))) as DateTime;
}
