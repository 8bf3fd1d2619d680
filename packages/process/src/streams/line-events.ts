import type { TextBuffer } from './text-buffer.js';

type Raise = (event: { readonly data: string | undefined }) => void;
/** Hands all the lines that have arrived to `raise`, and returns whether more text is wanted. */
export type RaiseAll = (raise: Raise) => boolean;
/** Calls `raiseAll` with the way to the listeners. */
type Batch = (raiseAll: RaiseAll) => boolean;

/** Hands each line to a listener as it arrives, and `undefined` after the last. */
export class LineEvents {
  readonly #text: TextBuffer;
  readonly #batch: Batch;
  #isOn = false;
  #isOver = false;
  #pumping: Promise<void> | undefined;

  constructor(text: TextBuffer, batch: Batch) {
    this.#text = text;
    this.#batch = batch;
  }

  /** While events are being raised, resolves when that stops. */
  get pending(): Promise<void> | undefined {
    return this.#pumping;
  }

  begin(): void {
    this.#isOn = true;
    // Never at once, so that a listener added on the next line misses nothing.
    this.#pumping ??= Promise.resolve().then(() => this.#pump());
  }

  /** Later lines are kept for the next `begin`. */
  cancel(): void {
    this.#isOn = false;
  }

  async #pump(): Promise<void> {
    while (this.#isOn && !this.#isOver) {
      try {
        if (!this.#batch((raise) => this.#raiseBuffered(raise))) continue;
        await this.#text.fill().catch((error: unknown) => this.#fail(error));
      } catch (error) {
        throwUncaught(error);
      }
    }
    this.#pumping = undefined;
  }

  #raiseBuffered(raise: Raise): boolean {
    const text = this.#text;
    while (this.#isOn) {
      // A line that no string can hold goes out in parts.
      const data = text.takeLine() ?? (text.isFull ? text.takeAll() : undefined);
      if (data === undefined && !text.hasEnded) return true;
      this.#isOver = data === undefined;
      raise({ data });
      if (this.#isOver) break;
    }
    return false;
  }

  #fail(error: unknown): void {
    this.#isOver = true;
    if (this.#isOn) throwUncaught(error);
  }
}

/** What a listener throws is uncaught, as on any emitter, but does not stop the events after it. */
export function throwUncaught(error: unknown): void {
  process.nextTick(() => {
    throw error;
  });
}
