/**
 * Child processes that cannot deadlock, lose output or leave orphans.
 *
 * @packageDocumentation
 */
export { which, type WhichOptions } from './lookup/which.js';
export type {
  CommandOptions,
  CommandValue,
  KillOptions,
  KillReason,
  ProcessOptions,
  ProcessStartInfo,
  Program,
  RunOptions,
  StartOptions,
  TimedWaitOptions,
  WaitForOutputOptions,
  WaitOptions,
} from './options/types.js';
export { waitForPort, type WaitForPortOptions } from './port/wait-for-port.js';
export type { DataReceivedEvent, ExitedEvent, ProcessEvents } from './process/events.js';
export { Process } from './process/process.js';
export { start } from './process/start.js';
export type { BinaryRunError, BinaryRunOutput, RunError, RunOutput } from './run/outcome.js';
export { pipeline, type PipelineStage, run } from './run/run.js';
export { runSync } from './run/run-sync.js';
export { type ShutdownOptions, shutdownSignal } from './shutdown/shutdown-signal.js';
export type { InputContent } from './streams/encoding.js';
export type { ProcessReader } from './streams/reader.js';
export type { ProcessWriter } from './streams/writer.js';
export { $, type CommandTag } from './template/tag.js';
