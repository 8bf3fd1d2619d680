// What crosses the service's borders. A reply holds the fields of its shape and no others.
import { Decimal } from '@dross/core-types';
import { Money } from '@dross/core-types/money';
import { type Infer, shape } from '@dross/core-types/shape';
import { DateTime, TimeZone } from '@dross/datetime';

/** The currency of a subscription that has a price of its own, in place of a plan. */
export const HOME_CURRENCY = 'EUR';

const Id = shape.constrain(BigInt, { min: 1, below: 2n ** 63n });
const Email = shape.constrain(String, { pattern: /^[^\p{C}\s@]+@[^\p{C}\s@]+$/u });
const Price = shape.refine(
  shape.constrain(Decimal, { min: 0, below: '1e30' }),
  ({ scale }) => scale <= 2,
  'expected at most two decimals',
);
const Zone = shape.refine(
  TimeZone,
  (zone) => zone.toString() !== 'local',
  'expected a zone such as Asia/Tokyo',
);
const Moment = shape.refine(
  DateTime,
  ({ year }) => year >= 1970 && year < 3000,
  'expected a year from 1970 to 2999',
);
const Shares = shape.constrain([shape.constrain(shape.integer, { min: 1 })], {
  minLength: 1,
  maxLength: 100,
});

export const Refusal = shape({
  message: String,
  issues: shape.optional([{ path: [shape.anyOf(String, shape.integer)], message: String, code: String }]),
});

export const ById = shape({ id: Id });

export const Plans = shape.record(Money);

// What a customer chooses at the start, and can change later.
const Terms = shape({ email: Email, plan: String, price: Price, zone: shape.optional(Zone) });
const EITHER = { message: 'expected either a plan or a price', path: ['price'] };

export const NewSubscription = shape.refine(
  shape.extend(Terms, { plan: shape.optional(String), price: shape.optional(Price), startsAt: Moment }),
  ({ plan, price }) => (plan === undefined) !== (price === undefined),
  EITHER,
);

// An absent key leaves its field as it is. Only the zone is optional in the terms, so only it can be cleared with null.
export const Change = shape.refine(
  shape.partial(Terms),
  ({ plan, price }) => plan === undefined || price === undefined,
  EITHER,
);
export type Change = Infer<typeof Change>;

// A row and a reply hold bare amounts beside one currency, and the service holds Money. Two codecs convert them.
export const Subscription = shape.codec(
  {
    id: BigInt,
    plan: shape.optional(String),
    price: Decimal,
    currency: shape.optional(String),
    startsAt: DateTime,
    zone: shape.optional(TimeZone),
  },
  {
    decode: ({ price, currency = HOME_CURRENCY, ...rest }) => ({ ...rest, price: Money.of(price, currency) }),
    encode: ({ price, ...rest }) => ({
      ...rest,
      price: price.amount,
      ...(rest.plan !== undefined && { currency: price.currency }),
    }),
  },
);
export type Subscription = Infer<typeof Subscription>;

export const DueQuery = shape({
  after: shape.optional(Moment),
  count: shape.optional(shape.constrain(shape.integer, { min: 1, max: 120 }), 12),
});
export type DueQuery = Infer<typeof DueQuery>;

export const DueDates = shape([DateTime]);

export const NewInvoice = shape({ until: Moment, shares: shape.optional(Shares, [1]) });
export type NewInvoice = Infer<typeof NewInvoice>;

export const Invoice = shape.codec(
  {
    id: BigInt,
    since: DateTime,
    until: DateTime,
    currency: String,
    net: Decimal,
    tax: Decimal,
    parts: [Decimal],
  },
  {
    decode: ({ currency, net, tax, parts, ...rest }) => ({
      ...rest,
      net: Money.of(net, currency),
      tax: Money.of(tax, currency),
      parts: parts.map((part) => Money.of(part, currency)),
    }),
    encode: ({ net, tax, parts, ...rest }) => ({
      ...rest,
      currency: net.currency,
      net: net.amount,
      tax: tax.amount,
      parts: parts.map((part) => part.amount),
    }),
  },
);
export type Invoice = Infer<typeof Invoice>;
