import { DrossError } from '@dross/core-types';
import { Redis, type RedisOptions } from 'ioredis';
import { isIP } from 'node:net';
import type { Address } from './address.js';
import { unlessAborted } from './signals.js';

const CONNECT_SECONDS = 5;

/** Tries once. `options` say how the connection behaves from then on. */
export async function connect(address: Address, options: RedisOptions): Promise<Redis> {
  const { host, port, db, username, password, tls } = address;
  let isUp = false;
  const redis = new Redis({
    ...{ host, port, db, username, password },
    // Node sends no server name by itself, and TLS forbids an IP address as one.
    tls: tls ? { servername: isIP(host) ? undefined : host } : undefined,
    enableReadyCheck: false,
    ...options,
    retryStrategy: (attempt) => (isUp ? options.retryStrategy?.(attempt) : null),
    // BullMQ demands this of connections that block.
    maxRetriesPerRequest: null,
    // ioredis keeps the program alive this long after it closes a socket that is already gone.
    disconnectTimeout: 100,
  });
  const attempt = new AbortController();
  // The listener stays, because without one ioredis prints each error.
  redis.on('error', (error) => attempt.abort(error));
  const giveUp = (reason: string): void => attempt.abort(new Error(reason));
  const timer = setTimeout(giveUp, CONNECT_SECONDS * 1000, `No answer in ${CONNECT_SECONDS} seconds`);
  redis.once('end', () => giveUp('The connection was closed'));
  try {
    await unlessAborted(redis.ping(), attempt.signal);
    // The check holds later connections back while Redis loads its data. It needs INFO, which many users may not run.
    const mayCheck = redis.info('persistence').then(
      () => true,
      () => false,
    );
    redis.options.enableReadyCheck = await unlessAborted(mayCheck, attempt.signal);
    isUp = true;
    return redis;
  } catch (error) {
    redis.disconnect();
    throw redisError('Cannot connect to', address, attempt.signal.reason ?? error);
  } finally {
    clearTimeout(timer);
  }
}

/** Redis has answered with an error. */
export function isRefusal(error: unknown): boolean {
  return (error as Error).name === 'ReplyError';
}

/** A refusal that no later try can overcome, since it concerns the login or what the user may do. */
export function isForbidden(error: Error): boolean {
  return (
    isRefusal(error) &&
    /^(NOPERM|NOAUTH|WRONGPASS)|unknown (Redis )?command|ACL|user executing the script/i.test(error.message)
  );
}

/** It has no `cause`, because the errors of ioredis hold their command, which may be the login. */
export function redisError(what: string, { name, password }: Address, error: unknown): DrossError {
  // A host with several addresses fails with an error for each.
  const first = (error instanceof AggregateError ? error.errors[0] : error) as Error;
  // Redis quotes the start of a command that it does not know.
  let reason = first.message.replace(/, with args beginning with.*/s, '');
  if (isRefusal(first) && password !== '') reason = reason.replaceAll(password, '***');
  return new DrossError('io_error', `${what} Redis at ${name}: ${reason}`);
}
