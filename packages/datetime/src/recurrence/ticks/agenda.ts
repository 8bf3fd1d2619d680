import type { Schedule } from '../../schedule/schedule.js';

/** An occurrence that was waited for is missed only when it is this many milliseconds late. */
const GRACE = 60_000;

/** Decides which occurrence a loop gets at each look at the clock. `now` is in milliseconds, and instants in seconds. */
export class Agenda {
  /** The first occurrence that is neither taken nor dropped. */
  upcoming: number | undefined;
  readonly #schedule: Schedule;
  readonly #missed: 'latest' | 'all' | 'none';
  /** Nothing until here is given again, whatever the clock says. */
  #handled: number;
  /** `upcoming` is the first after this. It is later than `#handled` where time was passed over. */
  #position!: number;
  /** The occurrences until here came while the loop waited, and were noticed in time. */
  #punctualUntil = -Infinity;
  #isWaiting = false;

  constructor(schedule: Schedule, missed: 'latest' | 'all' | 'none', since: number | undefined, now: number) {
    this.#schedule = schedule;
    this.#missed = missed;
    this.#handled = since ?? -Infinity;
    this.#moveTo(since ?? Math.floor(now / 1000));
  }

  /** The occurrence to run now. Without one, the loop waits for `upcoming`. */
  take(now: number): number | undefined {
    const due = this.#choose(now);
    this.#isWaiting = due === undefined;
    if (due !== undefined) this.#moveTo((this.#handled = due));
    return due;
  }

  #choose(now: number): number | undefined {
    const second = Math.floor(now / 1000);
    // The clock was set back into time that was passed over.
    const resumeAt = Math.max(second, this.#handled);
    if (resumeAt < this.#position) this.#moveTo(resumeAt);

    const { upcoming } = this;
    if (upcoming === undefined || upcoming > second) return undefined;
    if (this.#isPunctual(upcoming, now)) this.#punctualUntil = second;
    if (upcoming <= this.#punctualUntil || this.#missed === 'all') return upcoming;

    const latest = this.#schedule.previous(second + 1)!;
    if (this.#missed === 'latest' || this.#isPunctual(latest, now)) return latest;
    this.#moveTo(second);
    return undefined;
  }

  #isPunctual(instant: number, now: number): boolean {
    const lateness = now - instant * 1000;
    return lateness === 0 || (this.#isWaiting && lateness < GRACE);
  }

  #moveTo(position: number): void {
    this.#position = position;
    this.upcoming = this.#schedule.next(position);
  }
}
