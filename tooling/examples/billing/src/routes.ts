import { Money } from '@dross/core-types/money';
import type { Config } from './config.js';
import { dueDates, prorate } from './invoice.js';
import type { Server } from './server.js';
import {
  ById,
  DueDates,
  DueQuery,
  HOME_CURRENCY,
  Invoice,
  NewInvoice,
  NewSubscription,
  Plans,
  Subscription,
} from './shapes.js';
import type { Store } from './store.js';

export function addRoutes(server: Server, store: Store, config: Config): void {
  async function find(id: bigint): Promise<Subscription> {
    const subscription = await store.findSubscription(id);
    if (subscription === undefined) throw refusal(404, `There is no subscription ${id}`);
    return subscription;
  }

  function priceOf({ plan = '', price }: NewSubscription): Money {
    if (price !== undefined) return Money.of(price, HOME_CURRENCY);
    if (!Object.hasOwn(config.plans, plan)) throw refusal(422, `There is no plan "${plan}"`);
    return config.plans[plan]!;
  }

  server.get('/plans', { schema: { response: { 200: Plans } } }, () => config.plans);

  server.post(
    '/subscriptions',
    { schema: { body: NewSubscription, response: { 201: Subscription } } },
    async ({ body, log }, reply) => {
      const subscription = await store.addSubscription(body.email, { ...body, price: priceOf(body) });
      log.info({ subscription: body }, 'subscribed');
      return reply.code(201).send(subscription);
    },
  );

  server.get(
    '/subscriptions/:id',
    { schema: { params: ById, response: { 200: Subscription } } },
    ({ params }) => find(params.id),
  );

  server.get(
    '/subscriptions/:id/due-dates',
    { schema: { params: ById, querystring: DueQuery, response: { 200: DueDates } } },
    async ({ params, query }) => dueDates(await find(params.id), query, config),
  );

  server.post(
    '/subscriptions/:id/invoices',
    { schema: { params: ById, body: NewInvoice, response: { 201: Invoice } } },
    async ({ params, body }, reply) => {
      const subscription = await find(params.id);
      if (body.until.lte(subscription.startsAt))
        throw refusal(422, "until must lie after the subscription's start");
      return reply
        .code(201)
        .send(await store.addInvoice(subscription.id, prorate(subscription, body, config)));
    },
  );
}

function refusal(statusCode: number, message: string): Error {
  return Object.assign(new Error(message), { statusCode });
}
