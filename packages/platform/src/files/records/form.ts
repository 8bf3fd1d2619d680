import { invalid, RECORD_FORM, type RecordForm } from '@dross/core-types/protocol';
import type { ShapeOptions } from '@dross/core-types/shape';

/** The fields of an object shape. Anything else throws, and so do bad options. */
export function recordFormOf(shape: unknown, options?: ShapeOptions): RecordForm {
  const formOf = (Object(shape) as { [RECORD_FORM]?: (options?: ShapeOptions) => RecordForm })[RECORD_FORM];
  if (formOf !== undefined) return formOf(options);
  throw invalid('shape must be made by shape() from a recent @dross/core-types/shape', shape);
}
