// Ends the trees when this program ends. It listens only while there is one, because a program with a signal
// listener cannot be interrupted in the middle of synchronous work. The exception is SIGTERM while the terminal is raw.
import { AsyncResource } from 'node:async_hooks';
import { clearInterval, setImmediate, setInterval } from 'node:timers';
import { Ending, finishSync } from './ending.js';
import { registerWithKeeper, unregisterFromKeeper } from './keeper-link.js';
import { closeLastPid } from './last-pid.js';
import {
  isTerminalRaw,
  resetStdio,
  restoreInterruptHandler,
  saveTerminalMode,
  watchRawMode,
} from '../terminal/stdio-reset.js';
import { readTable } from './system.js';
import { Tree } from './tree.js';

/** SIGQUIT is left alone, so that Ctrl-\ still ends a program that is stuck in synchronous work. */
export const FATAL_SIGNALS = ['SIGTERM', 'SIGINT', 'SIGHUP'] as const;
/** Marks the listeners of every copy of this package, so that none takes another's for the application's. */
const CLEANS_UP = Symbol.for('dross.process.cleansUp');
/** The terminal sends Ctrl-C to the children too. This is their time to act on it undisturbed. */
const KEYBOARD_DELAY = 1000;
const SURVIVOR_CHECK_INTERVAL = 5000;

const guarded = new Set<Tree>();
const cleanUps = new Set<() => void>();
const justExited: Tree[] = [];
const survivors = new Set<Tree>();
let survivorCheck: NodeJS.Timeout | undefined;
let isListening = false;
let isInterruptHandlerLost = false;
let isDying = false;
let prepareEnd: (() => void) | undefined;
/** Only the main thread gets signals. */
let isMainThread: boolean | undefined;
/** All listeners of a signal run in the async context that added the first, so that must not be a caller's. */
const noCaller = /* @__PURE__ */ new AsyncResource('DrossProcessSignals');

export function guard(tree: Tree): void {
  registerWithKeeper(tree);
  guarded.add(tree);
  listen();
}

/** Calls `cleanUp` if this program ends, once the trees have. Returns the function that takes that back. */
export function cleanUpAtEnd(cleanUp: () => void): () => void {
  cleanUps.add(cleanUp);
  listen();
  return () => {
    cleanUps.delete(cleanUp);
    // Node drops a signal that it has caught but not yet delivered when the last listener goes.
    setImmediate(() => setImmediate(stopListeningIfIdle));
  };
}

function listen(): void {
  if (isListening) return;
  isListening = true;
  process.on('exit', onExit);
  isDying = false;
  isInterruptHandlerLost = true;
  isMainThread ??= process.getBuiltinModule('node:worker_threads').isMainThread;
  if (isMainThread) {
    noCaller.runInAsyncScope(() => {
      saveTerminalMode();
      watchRawMode(listenWhileRaw);
    });
  }
  FATAL_SIGNALS.forEach(listenTo);
}

/** First in line, to see the application's `once` listeners before they remove themselves. */
function listenTo(signal: NodeJS.Signals): void {
  if (process.listeners(signal).includes(onSignal)) return;
  const listener = Object.assign(onSignal, { [CLEANS_UP]: true });
  noCaller.runInAsyncScope(() => process.prependListener(signal, listener));
}

/** For trees whose child has exited: guards each for as long as anything else in it lives. */
export function guardSurvivors(trees: readonly Tree[]): void {
  const inhabited = new Set(Tree.withSurvivors(trees));
  for (const tree of trees) if (!inhabited.has(tree)) release(tree);
  for (const tree of inhabited) {
    guard(tree);
    survivors.add(tree);
    survivorCheck ??= setInterval(releaseEnded, SURVIVOR_CHECK_INTERVAL).unref();
  }
}

/** Likewise, at the end of this turn of the event loop, so that children which exit together share one search. */
export function guardSurvivorsSoon(tree: Tree): void {
  if (justExited.push(tree) === 1) setImmediate(() => guardSurvivors(justExited.splice(0)));
}

export function release(tree: Tree): void {
  unregisterFromKeeper(tree);
  guarded.delete(tree);
  if (!survivors.delete(tree) || survivors.size > 0) return;
  clearInterval(survivorCheck);
  survivorCheck = undefined;
  stopListeningIfIdle();
}

export function stopListeningIfIdle(): void {
  if (guarded.size > 0 || cleanUps.size > 0) return;
  closeLastPid();
  if (!isListening) return;
  isListening = false;
  process.off('exit', onExit);
  for (const signal of FATAL_SIGNALS) if (signal !== 'SIGTERM') process.off(signal, onSignal);
  listenWhileRaw();
  // Later, so that children which follow one another do not each pay for it.
  setImmediate(handBackInterrupt);
}

/** Without a child, SIGTERM is worth a listener only if dying of it would leave the terminal raw. */
function listenWhileRaw(): void {
  if (isListening) return;
  if (isDying || !isMainThread || !isTerminalRaw()) return void process.off('SIGTERM', onSignal);
  listenTo('SIGTERM');
  handBackInterrupt();
}

function handBackInterrupt(): void {
  if (isListening || !isInterruptHandlerLost || !isMainThread) return;
  isInterruptHandlerLost = false;
  restoreInterruptHandler();
}

function releaseEnded(): void {
  const table = readTable();
  for (const tree of survivors) if (tree.members(table).length === 0) release(tree);
}

function onExit(): void {
  endAll(0);
}

function onSignal(signal: NodeJS.Signals): void {
  if (isHandledByApplication(signal)) return;
  isDying = true;
  endAll(signal === 'SIGINT' ? KEYBOARD_DELAY : 0);
  process.off(signal, onSignal);
  if (process.listenerCount(signal) === 0) raise(signal);
}

/** Dies of a signal that has no listener left, as the program would have if it had never had one. */
export function raise(signal: NodeJS.Signals): void {
  // Node resets nothing at SIGHUP.
  if (signal === 'SIGINT') restoreInterruptHandler();
  else if (signal === 'SIGTERM') resetStdio();
  // Windows can raise no other.
  process.kill(process.pid, process.platform === 'win32' ? 'SIGINT' : signal);
}

/** `prepare` may still guard trees. */
export function beforeEndingAll(prepare: () => void): void {
  prepareEnd = prepare;
}

export function endAll(delay: number): void {
  prepareEnd?.();
  const trees = [...guarded];
  finishSync(
    trees.map((tree) => new Ending(tree, { signal: 'SIGTERM', forceAfter: tree.forceAfter, delay })),
  );
  trees.forEach(release);
  for (const cleanUp of cleanUps) cleanUp();
  cleanUps.clear();
  stopListeningIfIdle();
}

/**
 * Whether the application has a listener of its own, and so decides whether to exit. The listeners of
 * signal-exit, which many libraries use, do not count: they too act only when they are the last.
 */
function isHandledByApplication(signal: NodeJS.Signals): boolean {
  const counters = [
    Reflect.get(globalThis, Symbol.for('signal-exit emitter')),
    Reflect.get(process, '__signal_exit_emitter__'),
  ] as ({ count?: number } | undefined)[];
  const passive = counters.reduce((sum, counter) => sum + (counter?.count ?? 0), 0);
  return process.listeners(signal).filter((listener) => !(CLEANS_UP in listener)).length > passive;
}
