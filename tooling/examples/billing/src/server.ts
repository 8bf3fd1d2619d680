// Fastify, with shapes as its schemas.
import type { Shape, ShapeError } from '@dross/core-types/shape';
import Fastify, {
  type FastifyBaseLogger,
  type FastifyError,
  type FastifyInstance,
  type FastifyTypeProvider,
  type RawReplyDefaultExpression,
  type RawRequestDefaultExpression,
  type RawServerDefault,
} from 'fastify';

interface Shapes extends FastifyTypeProvider {
  validator: this['schema'] extends Shape<infer T> ? T : unknown;
  serializer: this['validator'];
}

export type Server = FastifyInstance<
  RawServerDefault,
  RawRequestDefaultExpression,
  RawReplyDefaultExpression,
  FastifyBaseLogger,
  Shapes
>;

export function createServer(log: FastifyBaseLogger): Server {
  const server = Fastify({ loggerInstance: log }).withTypeProvider<Shapes>();

  // The shape gets the body's bytes, because JSON.parse would round its numbers.
  server.removeAllContentTypeParsers();
  server.addContentTypeParser('application/json', { parseAs: 'buffer' }, (_request, body, done) =>
    done(null, body),
  );
  server.setValidatorCompiler<Shape<unknown>>(({ schema, httpPart }) =>
    httpPart === 'body'
      ? (body: Buffer | null) => schema.parseJson(body ?? '')
      : (row: Record<string, string>) => schema.parseRow(row),
  );
  server.setSerializerCompiler<Shape<unknown>>(
    ({ schema }) =>
      (reply) =>
        schema.stringify(reply, { dates: 'rfc3339' }),
  );

  server.setErrorHandler<FastifyError & Partial<ShapeError>>((error, request, reply) => {
    const { statusCode = 500, message, issues } = error;
    if (statusCode < 500) return reply.code(statusCode).send({ message, issues });
    request.log.error(error);
    return reply.code(500).send({ message: 'The request failed' });
  });
  return server;
}
