import { checkInteger, DrossError } from '@dross/core-types/protocol';
import { countFrom } from '../arguments/count.js';
import { HandleState, Kind } from './handle-state.js';
import { defineHandle, WaitHandle } from './wait-handle.js';

/** A gate that opens for good once it has been signalled a given number of times. */
export class CountdownEvent extends WaitHandle {
  static {
    defineHandle(this, {
      name: 'CountdownEvent',
      moduleUrl: import.meta.url,
      show: (event) => `${event.currentCount} to go`,
    });
  }

  /** An event that needs `count` signals. With 0 it is open from the start. */
  constructor(count: number) {
    super(HandleState.create(Kind.countdownEvent, checkInteger("A countdown's count", count, countFrom(0))));
  }

  /** The signals that are still needed. */
  get currentCount(): number {
    return this.state.value;
  }

  /** Counts down, and returns true if that opened the gate. Going below zero throws `invalid_operation`. */
  signal(count = 1): boolean {
    checkInteger('The number of signals', count, countFrom(1));
    const previous = this.state.update((needed) => {
      if (count <= needed) return needed - count;
      throw new DrossError(
        'invalid_operation',
        `Cannot count down by ${count} when ${needed} remain. Create the CountdownEvent with the number of ` +
          'signals that it will get',
      );
    });
    if (previous === count) this.state.wakeAll();
    return previous === count;
  }
}
