// A billing service that keeps every digit and microsecond from HTTP to Postgres and back.
import { pino } from 'pino';
import { readConfig } from './config.js';
import { startPostgres } from './embedded-postgres.js';
import { addOpenApi } from './openapi.js';
import { addRoutes } from './routes.js';
import { createServer } from './server.js';
import { Store } from './store.js';

const config = await readConfig();
const log = pino({ redact: ['subscription.email'] });

const embedded = config.databaseUrl === undefined ? await startPostgres() : undefined;
const store = await Store.open(
  embedded
    ? { connectionString: embedded.url, max: 1, idleTimeoutMillis: 0 }
    : { connectionString: config.databaseUrl },
);
store.pool.on('error', ({ message }) => log.error(`An idle connection failed: ${message}`));

const server = createServer(log);
await addOpenApi(server);
addRoutes(server, store, config);
server.addHook('onClose', async () => {
  await store.pool.end();
  await embedded?.stop();
});
for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => void server.close());
await server.listen({ host: '127.0.0.1', port: config.port });
