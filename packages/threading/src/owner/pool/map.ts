import { checkFunction, checkInteger, invalid, toMilliseconds } from '@dross/core-types/protocol';
import { countFrom, LARGEST_COUNT } from '../../both/arguments/count.js';
import { signalOf } from '../../both/arguments/wait-options.js';
import { captureContext } from '../../both/event-loop/async-context.js';
import type { WorkDefinition } from '../../both/work/work.js';
import { closedDuringMap } from '../scheduler/failures.js';
import { MapWindow, type Source, type Start } from './map-window.js';
import { checkTransfer, type MapOptions, RUN_OPTIONS, type RunSettings } from './options.js';
import { ResultIterator } from './result-iterator.js';
import type { ThreadGroup } from './thread-group.js';

/**
 * Checks its arguments now, and starts when the first result is asked for. The source and the callbacks run
 * in the async context of this call.
 */
export function mapOn<State>(
  group: ThreadGroup,
  work: WorkDefinition,
  items: Source<State>,
  options: MapOptions<State, never>,
): AsyncGenerator<unknown, void, undefined> {
  if (!(Symbol.iterator in Object(items) || Symbol.asyncIterator in Object(items))) {
    throw invalid('map needs an iterable or async iterable', items);
  }
  const outerSignal = signalOf(options, ['concurrency', ...RUN_OPTIONS]);
  const { concurrency, timeout, transfer, onProgress } = options;
  if (transfer !== undefined) checkFunction("map's transfer", transfer);
  if (onProgress !== undefined) checkFunction('onProgress', onProgress);
  const milliseconds = toMilliseconds(timeout ?? Infinity);
  const context = captureContext();
  const start: Start<State> = (item, index, signal, resolve, reject) => {
    const settings: RunSettings = {
      signal,
      timeout: milliseconds,
      transfer: checkTransfer(transfer?.(item)),
      onProgress:
        onProgress && ((progress) => context.runInAsyncScope(() => onProgress(progress as never, index))),
    };
    group.run(work, item, settings, resolve, reject);
  };
  const usualWidth = Math.min(Math.max(32, 2 * group.limits.max), LARGEST_COUNT);
  const width = checkInteger('concurrency', concurrency ?? usualWidth, countFrom(1));
  const open = (): MapWindow<State> => {
    const { closings } = group;
    const startUnlessClosed: Start<State> = (...args) => {
      if (group.closings !== closings) throw closedDuringMap();
      start(...args);
    };
    return context.runInAsyncScope(() => new MapWindow(items, startUnlessClosed, width, outerSignal));
  };
  return new ResultIterator(open, outerSignal, 'The map');
}
