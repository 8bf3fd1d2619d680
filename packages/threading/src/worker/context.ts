import { invalid } from '@dross/core-types/protocol';
import * as types from 'node:util/types';
import { threadId } from 'node:worker_threads';
import { ItemFlag } from '../both/transport/protocol.js';
import type { Claim } from '../both/transport/work-queue.js';
import type { WorkContext } from '../both/work/work.js';

/** What a context needs from the runner of its item. */
export interface ContextHooks {
  readonly local: unknown;
  isCancelled(claim: Claim): boolean;
  report(claim: Claim, progress: unknown): void;
  transfer(claim: Claim, objects: readonly object[]): void;
  onThreadEnd(hook: () => unknown): void;
}

/** Its functions are made on demand, so that they can be destructured and cost other items nothing. */
export class Context implements WorkContext {
  readonly threadId = threadId;
  readonly timedOut: boolean;
  readonly #claim: Claim;
  readonly #runner: ContextHooks;

  constructor(claim: Claim, runner: ContextHooks) {
    this.timedOut = (claim.flags & ItemFlag.timedOut) !== 0;
    this.#claim = claim;
    this.#runner = runner;
  }

  get isCancelled(): boolean {
    return this.#runner.isCancelled(this.#claim);
  }

  get local(): unknown {
    return this.#runner.local;
  }

  get report(): WorkContext['report'] {
    return (progress) => this.#runner.report(this.#claim, progress);
  }

  get transfer(): WorkContext['transfer'] {
    return (...buffers) => this.#runner.transfer(this.#claim, buffers.flatMap(movableOf));
  }

  get onThreadEnd(): WorkContext['onThreadEnd'] {
    return (hook) => this.#runner.onThreadEnd(hook);
  }
}

/** A view stands for its memory only if it covers all of it, since the rest may be someone else's. */
function movableOf(buffer: unknown): object[] {
  if (typeof buffer !== 'object' || buffer === null || Array.isArray(buffer)) {
    throw invalid('Each argument of transfer must be an ArrayBuffer, a view of one or a port', buffer);
  }
  // Node 20 would move detached memory as if it were empty. Left to be copied, it is refused.
  if (types.isArrayBuffer(buffer) && buffer.byteLength === 0) return [];
  if (!ArrayBuffer.isView(buffer)) return types.isSharedArrayBuffer(buffer) ? [] : [buffer];
  return buffer.byteLength === buffer.buffer.byteLength ? movableOf(buffer.buffer) : [];
}
