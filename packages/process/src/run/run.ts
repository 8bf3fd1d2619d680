import { invalid, type Result } from '@dross/core-types/protocol';
import { isRecord } from '../options/checks.js';
import { type Command, commandFrom } from '../options/command.js';
import type { CommandOptions, CommandValue, Program, RunOptions } from '../options/types.js';
import { jobFrom } from './job.js';
import type { BinaryRunError, BinaryRunOutput, RunError, RunOutput, RunResult } from './outcome.js';
import { runStages } from './run-stages.js';

/** One program of a {@link pipeline}. */
export type PipelineStage = readonly [file: Program, args?: readonly CommandValue[]];

/** Runs a program to its end and captures its output as bytes. */
export function run(
  file: Program,
  args: readonly CommandValue[] | undefined,
  options: CommandOptions & { binary: true },
): Promise<Result<BinaryRunOutput, BinaryRunError>>;
/** Runs a program to its end, with an `input` that may be a stream, and captures its output. */
export function run(
  file: Program,
  args: readonly CommandValue[] | undefined,
  options: CommandOptions & { binary?: false | undefined },
): Promise<Result<RunOutput, RunError>>;
/**
 * Runs a program to its end and captures its output. Only exit code 0 is success, unless `successCodes` says
 * otherwise. It rejects only for arguments that are themselves invalid, and with what a callback throws.
 */
export function run(
  file: Program,
  args?: readonly CommandValue[],
  options?: RunOptions,
): Promise<Result<RunOutput, RunError>>;
export async function run(
  file: Program,
  args?: readonly CommandValue[],
  options?: CommandOptions,
): Promise<RunResult> {
  return runStages([commandFrom(file, args)], jobFrom(options));
}

/** Joins programs, and captures the last one's output as bytes. */
export function pipeline(
  ...stages: readonly [...PipelineStage[], CommandOptions & { binary: true }]
): Promise<Result<BinaryRunOutput, BinaryRunError>>;
/** Joins programs, with an `input` that may be a stream. */
export function pipeline(
  ...stages: readonly [...PipelineStage[], CommandOptions & { binary?: false | undefined }]
): Promise<Result<RunOutput, RunError>>;
/**
 * Runs programs with each one's output as the next one's input, without a shell. The error is that of the first
 * stage that failed, not counting one whose reader stopped early. Options come last and hold for every stage;
 * `input` and `inputFile` go to the first, and what concerns the output to the last.
 */
export function pipeline(
  ...stages: readonly PipelineStage[] | readonly [...PipelineStage[], RunOptions]
): Promise<Result<RunOutput, RunError>>;
export async function pipeline(...stages: readonly unknown[]): Promise<RunResult> {
  const last = stages.at(-1);
  const options = isRecord(last) ? (last as CommandOptions) : undefined;
  const commands = (options ? stages.slice(0, -1) : stages).map(commandOfStage);
  if (commands.length === 0) throw invalid('The number of stages in a pipeline must be at least 1', 0);
  return runStages(commands, jobFrom(options));
}

function commandOfStage(stage: unknown, index: number): Command {
  if (Array.isArray(stage) && stage.length <= 2) return commandFrom(stage[0], stage[1]);
  throw invalid(
    `Stage ${index + 1} must be a file and an array of arguments, such as ['sort', ['-r']]`,
    stage,
  );
}
