import { DrossError } from '@dross/core-types/protocol';
import type { Backlog } from './backlog.js';
import { LineEvents, type RaiseAll } from './line-events.js';
import { Reader } from './reader.js';
import { TextBuffer } from './text-buffer.js';

const NAMES = {
  output: { stream: 'standardOutput', begin: 'beginOutputReadLine()', event: 'outputDataReceived' },
  error: { stream: 'standardError', begin: 'beginErrorReadLine()', event: 'errorDataReceived' },
} as const;

export type OutputKind = keyof typeof NAMES;
type LineEvent = (typeof NAMES)[OutputKind]['event'];

/** One redirected stream of a `Process`. Its first use decides whether it is read or raises events. */
export class Output {
  readonly reader: Reader;
  readonly #names: (typeof NAMES)[OutputKind];
  readonly #text: TextBuffer;
  #isRead = false;
  #events: LineEvents | undefined;

  constructor(
    kind: OutputKind,
    readonly backlog: Backlog,
    encoding: string,
  ) {
    this.#names = NAMES[kind];
    this.#text = new TextBuffer(backlog, encoding);
    this.reader = new Reader(backlog, this.#text, () => this.#claimForReading());
  }

  get pendingEvents(): Promise<void> | undefined {
    return this.#events?.pending;
  }

  beginEvents(batch: (event: LineEvent, raiseAll: RaiseAll) => boolean): void {
    const { stream, begin, event } = this.#names;
    if (this.#isRead) {
      throw misuse(`Cannot call ${begin} after reading from ${stream}. Keep to its reader, such as lines()`);
    }
    this.#events ??= new LineEvents(this.#text, (raiseAll) => batch(event, raiseAll));
    this.#events.begin();
  }

  cancelEvents(): void {
    const { stream, begin } = this.#names;
    if (!this.#events)
      throw misuse(`Cannot cancel the events of ${stream}: it raises none. Call ${begin} first`);
    this.#events.cancel();
  }

  discard(): void {
    this.#events?.cancel();
    this.backlog.discard(
      misuse(
        `Cannot read ${this.#names.stream} after the process was disposed of. Read it inside the using block`,
      ),
    );
  }

  #claimForReading(): void {
    const { stream, begin, event } = this.#names;
    if (this.#events) throw misuse(`Cannot read from ${stream} after ${begin}. Take its lines from ${event}`);
    this.#isRead = true;
  }
}

function misuse(message: string): DrossError {
  return new DrossError('invalid_operation', message);
}
