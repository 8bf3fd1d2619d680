// What crosses the service's borders. A reply holds the fields of its shape and no others.
import { Decimal } from '@dross/core-types';
import { Money } from '@dross/core-types/money';
import { type Infer, shape } from '@dross/core-types/shape';
import { DateTime } from '@dross/datetime';

/** The currency of a subscription that has a price of its own, in place of a plan. */
export const HOME_CURRENCY = 'EUR';

const Id = shape.refine(BigInt, (id) => id > 0n && id < 2n ** 63n, 'expected an id');
const Email = shape.refine(
  String,
  (text) => /^[^\p{C}\s@]+@[^\p{C}\s@]+$/u.test(text),
  'expected an e-mail address',
);
const Price = shape.refine(
  Decimal,
  (price) => price.gte(0) && price.lt('1e30') && price.scale <= 2,
  'expected 0 or more, below 1e30, with at most two decimals',
);
const Moment = shape.refine(
  DateTime,
  ({ year }) => year >= 1970 && year < 3000,
  'expected a year from 1970 to 2999',
);
const Share = shape.refine(shape.integer, (share) => share > 0, 'expected a positive share');
const Shares = shape.refine(
  [Share],
  ({ length }) => length >= 1 && length <= 100,
  'expected 1 to 100 shares',
);

export const ById = shape({ id: Id });

export const Plans = shape.record(Money);

export const NewSubscription = shape.refine(
  { email: Email, plan: shape.optional(String), price: shape.optional(Price), startsAt: Moment },
  ({ plan, price }) => (plan === undefined) !== (price === undefined),
  { message: 'expected either a plan or a price', path: ['price'] },
);
export type NewSubscription = Infer<typeof NewSubscription>;

// A row and a reply hold bare amounts beside one currency, and the service holds Money. Two codecs convert them.
export const Subscription = shape.codec(
  {
    id: BigInt,
    plan: shape.optional(String),
    price: Decimal,
    currency: shape.optional(String),
    startsAt: DateTime,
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
