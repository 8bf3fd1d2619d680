// HTTP bodies, one at a time. A shape makes exact amounts and DateTimes of them, and the peers floats and Dates.
import { Decimal } from '@dross/core-types';
import { type Shape, shape } from '@dross/core-types/shape';
import { DateTime } from '@dross/datetime';
import { Ajv, type SchemaObject } from 'ajv';
import { type } from 'arktype';
import { z } from 'zod';
import { flat, orders } from '../../documents.js';
import { type Contender, race, type RaceOptions, rowOf } from '../../race.js';
import type { Suite } from '../../suite.js';

const PASSES = 10;

const orderShape = (
  Amount: typeof Decimal | typeof Number,
  Time: typeof DateTime | typeof String,
): Shape<unknown> =>
  shape({
    id: String,
    createdAt: Time,
    status: shape.oneOf('paid', 'open'),
    customer: {
      id: shape.integer,
      name: String,
      email: String,
      address: { street: String, city: String, zip: String },
    },
    note: shape.optional(String),
    lines: [
      {
        sku: String,
        title: String,
        quantity: shape.integer,
        price: Amount,
        discount: shape.optional(Amount),
        taxRate: Amount,
      },
    ],
    total: Amount,
  });

const zodOrder = (time: z.ZodType): z.ZodType =>
  z.object({
    id: z.string(),
    createdAt: time,
    status: z.enum(['paid', 'open']),
    customer: z.object({
      id: z.int(),
      name: z.string(),
      email: z.string(),
      address: z.object({ street: z.string(), city: z.string(), zip: z.string() }),
    }),
    note: z.string().optional(),
    lines: z.array(
      z.object({
        sku: z.string(),
        title: z.string(),
        quantity: z.int(),
        price: z.number(),
        discount: z.number().optional(),
        taxRate: z.number(),
      }),
    ),
    total: z.number(),
  });

const ArkOrder = type({
  id: 'string',
  createdAt: 'string',
  status: "'paid' | 'open'",
  customer: {
    id: 'number.integer',
    name: 'string',
    email: 'string',
    address: { street: 'string', city: 'string', zip: 'string' },
  },
  'note?': 'string',
  lines: type({
    sku: 'string',
    title: 'string',
    quantity: 'number.integer',
    price: 'number',
    'discount?': 'number',
    taxRate: 'number',
  }).array(),
  total: 'number',
});

const [Order, PlainOrder] = [orderShape(Decimal, DateTime), orderShape(Number, String)];
const [ZodOrder, ZodPlainOrder] = [zodOrder(z.coerce.date()), zodOrder(z.string())];

/** ajv cannot convert, and arktype copies all the data for one conversion, so their users make the Date by hand. */
function withDate(order: { createdAt: string | Date }): unknown {
  order.createdAt = new Date(order.createdAt);
  if (Number.isNaN(order.createdAt.getTime())) throw new Error('The time is not valid');
  return order;
}

/** An answer of any contender, with times and amounts in one form. */
function comparable(value: unknown): unknown {
  if (value instanceof Decimal) return Number(value.toString());
  if (value instanceof DateTime || value instanceof Date) return value.toISOString();
  if (typeof value !== 'object' || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, comparable(inner)]));
}

function raceEach<T>(
  inputs: readonly T[],
  handlers: Readonly<Record<string, (input: T) => unknown>>,
): Promise<Record<string, number>> {
  const contenders = Object.entries(handlers).map(([name, handle]): [string, Contender] => [
    name,
    () => {
      for (let pass = 1; pass < PASSES; pass++) for (const input of inputs) handle(input);
      return inputs.map((input) => handle(input));
    },
  ]);
  const options: RaceOptions = {
    operations: inputs.length * PASSES,
    warmUps: 3,
    rounds: 15,
    normalize: comparable,
  };
  return race(Object.fromEntries(contenders), options);
}

/** The wrong field moves from the first line to the last. */
function spoiled(text: string, index: number): string {
  const order = JSON.parse(text) as { lines: { quantity: unknown }[] };
  order.lines[index % order.lines.length]!.quantity = 'two';
  return flat(JSON.stringify(order));
}

export const orderRows: Suite = {
  async 'Orders: Shape.parseJson with Decimal and DateTime'(workload) {
    const compiled = z.compile(ZodOrder);
    const schema = z.toJSONSchema(ZodPlainOrder, { target: 'draft-7', io: 'input' }) as SchemaObject;
    const fits = new Ajv().compile<{ createdAt: string }>(schema);
    const times = await raceEach(orders(), {
      dross: (text) => Order.parseJson(text).unwrap(),
      'JSON.parse and z.compile': (text) => compiled.parse(JSON.parse(text)),
      'JSON.parse and arktype': (text) => withDate(ArkOrder.assert(JSON.parse(text))),
      'JSON.parse and ajv'(text) {
        const order: unknown = JSON.parse(text);
        return fits(order) ? withDate(order) : fits.errors;
      },
    });
    return rowOf(workload, times, { kind: 'speed-up', reach: 1, aim: 2 });
  },

  async 'Orders: Shape.parse in memory'(workload) {
    const compiled = z.compile(ZodPlainOrder);
    const data = orders().map((text): unknown => JSON.parse(text));
    const times = await raceEach(data, {
      dross: (order) => PlainOrder.parse(order).unwrap(),
      'z.compile': (order) => compiled.parse(order),
    });
    return rowOf(workload, times, { kind: 'speed-up', reach: 0.7, aim: 1.2 });
  },

  async 'Orders: one wrong field'(workload) {
    const times = await raceEach(orders().map(spoiled), {
      dross(text) {
        const result = Order.parseJson(text);
        return result.ok ? [] : result.error.issues.map(({ path }) => path);
      },
      'JSON.parse and zod': (text) =>
        ZodOrder.safeParse(JSON.parse(text)).error?.issues.map(({ path }) => path),
    });
    return rowOf(workload, times, { kind: 'speed-up', reach: 0.5, aim: 1 });
  },
};
