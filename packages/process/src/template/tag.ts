import { checkOptions, invalid } from '@dross/core-types/protocol';
import { contradiction, OTHER_NAMES } from '../options/checks.js';
import { commandFrom } from '../options/command.js';
import { environmentFrom } from '../options/settings.js';
import type { CommandOptions, CommandValue } from '../options/types.js';
import { jobFrom, RUN_OPTIONS } from '../run/job.js';
import type { BinaryRunOutput, RunOutput } from '../run/outcome.js';
import { runStages } from '../run/run-stages.js';
import { wordsOf } from './words.js';

/** The type of {@link $}. */
export interface CommandTag<Output = RunOutput> {
  /** Runs the command, and rejects with {@link run}'s error if it fails. */
  (
    template: TemplateStringsArray,
    ...values: readonly (CommandValue | readonly CommandValue[])[]
  ): Promise<Output>;
  /** A `$` whose `stdout` is bytes. */
  (options: CommandOptions & { binary: true }): CommandTag<BinaryRunOutput>;
  /** A `$` whose `stdout` is text. */
  (options: CommandOptions & { binary: false }): CommandTag;
  /** A `$` with these options over this one's. `environment` is merged by variable. */
  (options: CommandOptions & { binary?: undefined }): CommandTag<Output>;
}

/**
 * Runs a command without a shell, captures its output, and rejects if it fails. Spaces and quotes in the template
 * divide it into arguments. A value is never divided or read as syntax, and an array is one argument for each item.
 */
export const $: CommandTag = /* @__PURE__ */ tagWith(undefined);

function tagWith(options: CommandOptions | undefined): CommandTag {
  return ((first: unknown, ...values: unknown[]) => {
    if (Array.isArray(first) && 'raw' in first) return runTemplate(first.raw as string[], values, options);
    if (typeof first === 'string' || Array.isArray(first) || values.length > 0) {
      throw invalid(
        '$ must be given a template, as in $`ls ${folder}`, or one object of options',
        typeof first,
      );
    }
    return tagWith(combined(options, first as CommandOptions));
  }) as CommandTag;
}

async function runTemplate(
  parts: readonly string[],
  values: readonly unknown[],
  options: CommandOptions | undefined,
): Promise<unknown> {
  const [file, ...args] = wordsOf(parts, values);
  return (await runStages([commandFrom(file, args)], jobFrom(options))).unwrap();
}

function combined(earlier: CommandOptions | undefined, later: CommandOptions): CommandOptions {
  checkOptions(later, RUN_OPTIONS, OTHER_NAMES);
  if (later.useShellExecute) {
    throw contradiction('$ runs no shell, so that values stay text. For useShellExecute, call run()');
  }
  const options = { ...earlier };
  // By name, because a spread would drop inherited options and a class's getters.
  for (const name of RUN_OPTIONS) if (later[name] !== undefined) Reflect.set(options, name, later[name]);
  options.environment = { ...earlier?.environment, ...environmentFrom(later.environment) };
  return options;
}
