import { Money } from '@dross/core-types/money';
import { DateTime, type TimeZone } from '@dross/datetime';
import type { Config } from './config.js';
import { dueDates, prorate } from './invoice.js';
import type { Server } from './server.js';
import {
  ById,
  Change,
  DueDates,
  DueQuery,
  HOME_CURRENCY,
  Invoice,
  NewInvoice,
  NewSubscription,
  Plans,
  Refusal,
  Subscription,
} from './shapes.js';
import type { Charge, Store } from './store.js';

const REFUSED = { '4xx': Refusal };

export function addRoutes(server: Server, store: Store, config: Config): void {
  /** With the zone in which its months are counted, and in which times without an offset are read. */
  async function find(id: bigint): Promise<{ subscription: Subscription; zone: TimeZone }> {
    const subscription = (await store.findSubscription(id)) ?? refuseUnknown(id);
    return { subscription, zone: subscription.zone ?? config.zone };
  }

  function chargeOf({ plan, price }: Pick<Change, 'plan' | 'price'>): Charge | undefined {
    if (plan === undefined) return price && { price: Money.of(price, HOME_CURRENCY) };
    if (!Object.hasOwn(config.plans, plan)) refuse(422, `There is no plan "${plan}"`);
    return { plan, price: config.plans[plan]! };
  }

  server.get('/plans', { schema: { response: { 200: Plans } } }, () => config.plans);

  server.post(
    '/subscriptions',
    { schema: { body: NewSubscription, response: { 201: Subscription, ...REFUSED } } },
    async ({ body, log }, reply) => {
      const startsAt = DateTime.from(body.startsAt, { zone: body.zone ?? config.zone });
      const subscription = await store.addSubscription(body.email, {
        ...chargeOf(body)!,
        startsAt,
        zone: body.zone,
      });
      log.info({ subscription: { ...body, startsAt } }, 'subscribed');
      return reply.code(201).send(subscription);
    },
  );

  server.get(
    '/subscriptions/:id',
    { schema: { params: ById, response: { 200: Subscription, ...REFUSED } } },
    async ({ params }) => (await find(params.id)).subscription,
  );

  server.patch(
    '/subscriptions/:id',
    { schema: { params: ById, body: Change, response: { 200: Subscription, ...REFUSED } } },
    async ({ params, body }) =>
      (await store.changeSubscription(params.id, body, chargeOf(body))) ?? refuseUnknown(params.id),
  );

  server.get(
    '/subscriptions/:id/due-dates',
    { schema: { params: ById, querystring: DueQuery, response: { 200: DueDates, ...REFUSED } } },
    async ({ params, query }) => {
      const { subscription, zone } = await find(params.id);
      return dueDates(subscription, query, zone);
    },
  );

  server.post(
    '/subscriptions/:id/invoices',
    { schema: { params: ById, body: NewInvoice, response: { 201: Invoice, ...REFUSED } } },
    async ({ params, body }, reply) => {
      const { subscription, zone } = await find(params.id);
      const until = DateTime.from(body.until, { zone });
      if (until.lte(subscription.startsAt)) refuse(422, "until must lie after the subscription's start");
      const invoice = prorate(subscription, { ...body, until }, { ...config, zone });
      return reply.code(201).send(await store.addInvoice(subscription.id, invoice));
    },
  );
}

function refuseUnknown(id: bigint): never {
  refuse(404, `There is no subscription ${id}`);
}

function refuse(statusCode: number, message: string): never {
  throw Object.assign(new Error(message), { statusCode });
}
