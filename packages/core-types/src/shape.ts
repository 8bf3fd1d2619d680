/**
 * Typed, exact records from JSON, streams, rows and plain data, and back to JSON.
 *
 * @packageDocumentation
 */
export type {
  ShapeCodec,
  ShapeConfiguration,
  ShapeLimits,
  ShapeNotes,
  ShapeRefinement,
} from './shape/builder-options.js';
export type { ShapeBuilder } from './shape/builder-type.js';
export { shape } from './shape/builder.js';
export type {
  Description,
  Infer,
  InferFields,
  InferUnion,
  StandardJsonSchemaConverter,
  StandardResult,
  StandardSchema,
} from './shape/description.js';
export type { ShapeTypes } from './shape/shape-types.js';
export type { InferEncoded, InferInput, TypedShape } from './shape/typed-shape.js';
export type {
  Shape,
  ShapeEncodeOptions,
  ShapeError,
  ShapeIssue,
  ShapeIssueCode,
  ShapeJsonOptions,
  ShapeJsonSchemaOptions,
  ShapeOptions,
  ShapeStream,
  ShapeStringifyOptions,
} from './shape/types.js';
