import { checkOptions, checkSignal, DrossError } from '@dross/core-types/protocol';
import { checkChoice } from '../../arguments/checks.js';
import { DateTime } from '../../date-time/date-time.js';
import type { DateTimeInput } from '../../date-time/types.js';
import { type Schedule, stateAt } from '../../schedule/schedule.js';
import { instantUntil } from '../instants.js';
import { Agenda } from './agenda.js';
import { pause } from './pause.js';

/** The options of `Recurrence#ticks`. */
export interface TicksOptions {
  /** The last occurrence that was handled. Those after it that have passed count as missed. The default is now. */
  readonly since?: DateTimeInput | undefined;
  /**
   * What happens to occurrences that passed after `since`, during the loop's body or while the machine slept.
   * `'latest'`, the default, yields the last of them, `'all'` each in order, and `'none'` waits for the next.
   */
  readonly missed?: 'latest' | 'all' | 'none' | undefined;
  /** Ends the loop without an error. A body that is running finishes first. */
  readonly signal?: AbortSignal | undefined;
}

/** Timers stand still in a suspend and ignore a corrected clock, so no wait is longer than this many milliseconds. */
const LONGEST_PAUSE = 30_000;

export function ticks(schedule: Schedule, options: TicksOptions = {}): AsyncIterableIterator<DateTime> {
  checkOptions(options, ['since', 'missed', 'signal']);
  const { since, missed = 'latest', signal } = options;
  checkChoice('missed', missed, ['latest', 'all', 'none']);
  checkSignal(signal);
  if (schedule.zone === undefined) {
    throw new DrossError(
      'invalid_operation',
      'Dates and wall times without a zone are never due. Give the start a zone, or pass the option zone',
    );
  }
  const handled = since === undefined ? undefined : instantUntil(schedule, since);
  const agenda = new Agenda(schedule, missed, handled, Date.now());

  // A generator would put off `return` until its wait is over, and keep the program alive until then.
  const left = new AbortController();
  const loop = run(schedule, agenda, signal === undefined ? [left.signal] : [left.signal, signal]);
  return {
    next: () => loop.next(),
    return() {
      left.abort();
      return loop.return(undefined);
    },
    [Symbol.asyncIterator]() {
      return this;
    },
  };
}

async function* run(
  schedule: Schedule,
  agenda: Agenda,
  signals: readonly AbortSignal[],
): AsyncGenerator<DateTime> {
  while (!signals.some(({ aborted }) => aborted)) {
    const now = Date.now();
    const due = agenda.take(now);
    if (due !== undefined) yield DateTime.wrap(stateAt(schedule, due));
    else if (agenda.upcoming === undefined) return;
    else await pause(Math.min(agenda.upcoming * 1000 - now, LONGEST_PAUSE), signals);
  }
}
