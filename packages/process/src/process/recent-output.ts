import { cancelledBy, describe, DrossError, onAbort, startTimer, unshare } from '@dross/core-types/protocol';
import type { Child } from '../launch/child.js';
import { howItExited, TAIL_LINES, tailOf } from '../run/outcome.js';

/** About how many bytes of lines are remembered for a wait that begins late. */
const MAX_SIZE = 2 ** 20;
/** What a line takes beyond its text. */
const LINE_OVERHEAD = 64;
const SUBJECT = 'The wait for output';

interface Waiter {
  hear(lines: readonly string[]): void;
  fail(error: unknown): void;
}

/** The latest lines of both streams of a child, and those who wait for one. */
export class RecentOutput {
  readonly #name: string;
  readonly #batches: { readonly lines: readonly string[]; readonly size: number }[] = [];
  readonly #waiters = new Set<Waiter>();
  #size = 0;
  #errorOfEnd: (() => unknown) | undefined;

  constructor(name: string) {
    this.#name = name;
  }

  get isAwaited(): boolean {
    return this.#waiters.size > 0;
  }

  add(lines: readonly string[]): void {
    const size = lines.reduce((sum, line) => sum + line.length + LINE_OVERHEAD, 0);
    this.#batches.push({ lines, size });
    this.#size += size;
    while (this.#size - this.#batches[0]!.size >= MAX_SIZE) this.#size -= this.#batches.shift()!.size;
    for (const waiter of this.#waiters) waiter.hear(lines);
  }

  /** No line will follow. Each wait that finds no match, now or later, fails with an error of `errorOfEnd`. */
  end(errorOfEnd: () => unknown): void {
    this.#errorOfEnd = errorOfEnd;
    for (const waiter of this.#waiters) waiter.fail(errorOfEnd());
  }

  errorOfExit({ exit, killReason }: Child): DrossError {
    const ending = { exitCode: exit!.code, exitSignal: exit!.signal };
    const why = killReason === undefined ? '' : ` (${killReason})`;
    const message = `${this.#name} ${howItExited(ending)}${why} before it wrote the awaited line${this.#tail()}`;
    return Object.assign(new DrossError('process_failed', message), ending);
  }

  async wait(pattern: string | RegExp, timeout: number, signal: AbortSignal | undefined): Promise<string> {
    if (signal?.aborted) throw cancelledBy(signal, SUBJECT);
    // Unlike `test`, `search` neither reads nor moves the position of a global expression.
    const matches = (line: string): boolean =>
      typeof pattern === 'string' ? line.includes(pattern) : line.search(pattern) >= 0;
    const earlier = this.#lines().find(matches);
    if (earlier !== undefined) return unshare(earlier);
    if (this.#errorOfEnd) throw this.#errorOfEnd();
    return new Promise((resolve, reject) => {
      const leave = (): void => {
        cancelTimer();
        cancelAbort();
        this.#waiters.delete(waiter);
      };
      const waiter: Waiter = {
        hear(lines) {
          const line = lines.find(matches);
          if (line === undefined) return;
          leave();
          resolve(unshare(line));
        },
        fail(error) {
          leave();
          // eslint-disable-next-line @typescript-eslint/prefer-promise-reject-errors -- what a callback threw passes unchanged
          reject(error);
        },
      };
      const cancelTimer = startTimer(timeout, () => waiter.fail(this.#errorOfTimeout(pattern, timeout)));
      const cancelAbort = onAbort(signal, () => waiter.fail(cancelledBy(signal!, SUBJECT)));
      this.#waiters.add(waiter);
    });
  }

  #errorOfTimeout(pattern: string | RegExp, timeout: number): DrossError {
    const wanted = typeof pattern === 'string' ? describe(pattern) : String(pattern);
    return new DrossError(
      'timed_out',
      `${this.#name} wrote no line with ${wanted} within ${timeout} ms${this.#tail()}`,
    );
  }

  #lines(): string[] {
    return this.#batches.flatMap(({ lines }) => lines);
  }

  #tail(): string {
    const tail = tailOf(this.#lines().slice(-TAIL_LINES).join('\n'));
    return tail && `:\n${tail}`;
  }
}
