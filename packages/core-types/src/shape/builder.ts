import type { ShapeBuilder } from './builder-type.js';
import { extend, omit, partial, pick } from './building/compose.js';
import { constrain } from './building/constrain.js';
import { partOf } from './building/part-of.js';
import { anyOf, codec, configure, describe, inForm, lazy, oneOf, refine, tuple } from './building/simple.js';
import { union } from './building/union.js';
import type { Part } from './part.js';
import { shapeOf } from './shape.js';

const MAKERS: Readonly<Record<string, (...parameters: never[]) => Part>> = {
  optional: (description: unknown, fallback: unknown) => ({
    kind: 'optional',
    inner: partOf(description),
    fallback,
  }),
  nullable: (description: unknown) => ({ kind: 'nullable', inner: partOf(description) }),
  record: (description: unknown) => ({ kind: 'record', item: partOf(description) }),
  date: (type: unknown) => inForm('date', type),
  moment: (type: unknown) => inForm('moment', type),
  timeOfDay: (type: unknown) => inForm('timeOfDay', type),
  ...{ oneOf, tuple, union, anyOf, lazy },
  ...{ extend, pick, omit, partial },
  ...{ constrain, refine, codec, describe, configure },
};

/**
 * Says what a program wants of its input. The {@link Shape} then reads JSON, streams, rows and plain data straight
 * into typed objects, with no digit lost, and writes them back.
 */
export const shape = Object.assign(
  (description: unknown) => shapeOf(partOf(description)),
  { integer: shapeOf({ kind: 'integer' }) },
  Object.fromEntries(
    Object.entries(MAKERS).map(([name, make]) => [
      name,
      (...parameters: never[]) => shapeOf(make(...parameters)),
    ]),
  ),
) as unknown as ShapeBuilder;
