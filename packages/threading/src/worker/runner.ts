import { decode, Deferred } from '../both/codec/decode.js';
import { keepCompiled } from '../both/codec/keep-compiled.js';
import { captureContext } from '../both/event-loop/async-context.js';
import { ItemFlag, Report, SETUP_WORK, sharedClock } from '../both/transport/protocol.js';
import type { ThreadState } from '../both/transport/thread-state.js';
import type { Claim } from '../both/transport/work-queue.js';
import { Context, type ContextHooks } from './context.js';
import { EndHooks } from './end-hooks.js';
import { compile, type Evaluate, explainFailure, importTask, type LoadedWork } from './load.js';
import type { Mailbox } from './mailbox.js';
import type { OwnerLink } from './owner-link.js';
import { isThenable, StreamSender } from './stream-sender.js';

/**
 * Milliseconds that loading modules may take before it counts toward an item's timeout. Otherwise a slow import
 * would cost every new thread its life, and no item would ever start.
 */
const LOAD_ALLOWANCE = 10_000;

/** No item has this ticket, so nothing cancels a setup. */
const SETUP_TICKET = 2 ** 30;

/** Runs one item at a time, and reports exactly one outcome for each. */
export class Runner implements ContextHooks {
  local: unknown;
  readonly endHooks: EndHooks;
  readonly #owner: OwnerLink;
  readonly #mailbox: Mailbox;
  readonly #thread: ThreadState;
  readonly #evaluate: Evaluate;
  readonly #loaded: (LoadedWork | undefined)[] = [];
  readonly #askForState = (): void => this.#owner.send(Report.needsState);
  #current: Claim | undefined;
  /** What is to move with the current item's next value. */
  #toMove: Set<object> | undefined;

  constructor(owner: OwnerLink, mailbox: Mailbox, thread: ThreadState, evaluate: Evaluate) {
    this.#owner = owner;
    this.#mailbox = mailbox;
    this.#thread = thread;
    this.endHooks = new EndHooks(owner, thread);
    this.#evaluate = evaluate;
    keepCompiled(captureContext(), new Context({ flags: 0 } as Claim, this));
  }

  /** Runs the pool's `setup`. False if it failed, which the owner has been told, or if the thread is not needed. */
  async setUp(): Promise<boolean> {
    // The owner writes and reads these two the other way round, so it never cuts off a setup without its time.
    this.#thread.beginSetup();
    if (this.#thread.mustRetire) return false;
    const claim = { ticket: SETUP_TICKET, work: SETUP_WORK, flags: 0, state: this.#mailbox.nextState() };
    try {
      const decoded = decode(claim.state);
      const state = decoded instanceof Deferred ? (await decoded.promise).value : decoded;
      const work = await this.#load(claim.work);
      this.local = await captureContext().runInAsyncScope(work, undefined, state, new Context(claim, this));
      return true;
    } catch (error) {
      this.#owner.sendError(Report.setupFailure, this.#explain(claim, error));
      return false;
    } finally {
      this.#thread.needsTimeToEnd = !this.endHooks.isEmpty;
    }
  }

  /** Returns a promise only if the item is not finished yet. */
  run(claim: Claim): Promise<void> | undefined {
    this.#current = claim;
    try {
      const state = decode(this.#mailbox.stateOf(claim, this.#askForState));
      const work = this.#loaded[claim.work];
      const outcome =
        work === undefined || state instanceof Deferred
          ? this.#loadAndCall(claim, state)
          : this.#call(claim, work, state);
      return outcome?.catch((error: unknown) => this.#fail(claim, error));
    } catch (error) {
      this.#fail(claim, error);
      return undefined;
    }
  }

  isCancelled(claim: Claim): boolean {
    return this.#thread.isCancelled(claim.ticket);
  }

  report(claim: Claim, progress: unknown): void {
    if (claim === this.#current && claim.flags & ItemFlag.wantsProgress) {
      this.#owner.send(Report.progress, progress, 'progress');
    }
  }

  transfer(claim: Claim, objects: readonly object[]): void {
    if (claim !== this.#current || claim.flags & ItemFlag.isBackground) return;
    for (const object of objects) (this.#toMove ??= new Set()).add(object);
  }

  onThreadEnd(hook: () => unknown): void {
    this.endHooks.add(hook);
  }

  async #loadAndCall(claim: Claim, decoded: unknown): Promise<void> {
    if (claim.flags & ItemFlag.wantsStart) this.#owner.send(Report.start, sharedClock() + LOAD_ALLOWANCE);
    const state = decoded instanceof Deferred ? (await decoded.promise).value : decoded;
    const work = (this.#loaded[claim.work] ??= await this.#load(claim.work));
    if (this.isCancelled(claim)) this.#succeed(claim, undefined);
    else await this.#call(claim, work, state);
  }

  async #load(id: number): Promise<LoadedWork> {
    const definition = this.#mailbox.definition(id);
    if ('source' in definition) return compile(definition.source, this.#evaluate);
    this.#owner.loadingModule = definition.moduleUrl;
    try {
      return await importTask(definition.moduleUrl, definition.exportName);
    } finally {
      this.#owner.loadingModule = undefined;
    }
  }

  #call(claim: Claim, work: LoadedWork, state: unknown): Promise<void> | undefined {
    if (claim.flags & ItemFlag.wantsStart) this.#owner.send(Report.start, sharedClock());
    // In a scope of its own, so that a store which the work enters does not stay for the next item.
    const scope = captureContext();
    if (claim.flags & ItemFlag.isStream) {
      return this.#await(
        claim,
        scope.runInAsyncScope(() => this.#stream(claim, work, state)),
      );
    }
    const output = scope.runInAsyncScope(work, undefined, state, new Context(claim, this));
    if (isThenable(output)) return this.#await(claim, output);
    this.#succeed(claim, output);
    return undefined;
  }

  async #stream(claim: Claim, work: LoadedWork, state: unknown): Promise<void> {
    const sender = new StreamSender(this.#thread, claim.ticket, (value) =>
      this.#owner.send(Report.value, value, 'value', this.#takeMoved()),
    );
    try {
      await sender.sendAll(work(state, new Context(claim, this)));
    } catch (error) {
      if (!sender.isClosing) throw error;
      this.#owner.sendError(Report.cleanUpFailure, this.#explain(claim, error));
    }
    this.#toMove = undefined;
  }

  async #await(claim: Claim, promise: PromiseLike<unknown>): Promise<void> {
    this.#thread.isAwaiting = true;
    try {
      this.#succeed(claim, await promise);
    } finally {
      this.#thread.isAwaiting = false;
    }
  }

  #succeed(claim: Claim, output: unknown): void {
    this.#current = undefined;
    const result = claim.flags & ItemFlag.isBackground ? undefined : output;
    this.#owner.send(Report.result, result, 'result', this.#takeMoved());
    this.#owner.dropEmptyHandleUses();
  }

  #fail(claim: Claim, thrown: unknown): void {
    this.#current = this.#toMove = undefined;
    this.#owner.sendError(Report.failure, this.#explain(claim, thrown));
    this.#owner.dropEmptyHandleUses();
  }

  #explain(claim: Claim, thrown: unknown): unknown {
    const definition = this.#mailbox.definition(claim.work);
    try {
      return 'source' in definition ? explainFailure(thrown, definition.source) : thrown;
    } catch (error) {
      // A getter of what was thrown has thrown in turn.
      return error;
    }
  }

  #takeMoved(): object[] | undefined {
    const objects = this.#toMove;
    this.#toMove = undefined;
    return objects && [...objects];
  }
}
