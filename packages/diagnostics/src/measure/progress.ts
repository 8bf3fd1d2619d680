import { DrossError } from '@dross/core-types/protocol';
import type { Clock } from '../stopwatch/clock.js';

/** The length of a run: a number of rounds, or of nanoseconds. */
export interface Progress {
  readonly whole: number;
  /** How much of the whole is done once there have been so many rounds. */
  after(rounds: number): number;
}

/** Far more than fit into one step of the coarsest clock, since it is read in each. */
const PATIENCE = 2 ** 21;

export function byRounds(whole: number): Progress {
  return { whole, after: (rounds) => rounds };
}

/** The time runs from this call. */
export function byTime(nanoseconds: number, clock: Clock): Progress {
  const start = clock();
  return {
    whole: nanoseconds,
    after(rounds) {
      const elapsed = Number(clock() - start);
      if (elapsed === 0 && rounds >= PATIENCE)
        throw new DrossError('invalid_argument', 'time needs a clock that moves, but this one stands still');
      return Math.min(elapsed, nanoseconds);
    },
  };
}
