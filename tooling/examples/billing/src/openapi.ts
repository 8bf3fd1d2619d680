// The OpenAPI document, made from the shapes that the routes name.
import type { Shape } from '@dross/core-types/shape';
import swagger from '@fastify/swagger';
import type { FastifySchema } from 'fastify';
import type { Server } from './server.js';

/** Serves the document of the routes that are added afterwards. */
export async function addOpenApi(server: Server): Promise<void> {
  await server.register(swagger, {
    openapi: { openapi: '3.1.0', info: { title: 'Billing', version: '1' } },
    transform: ({ url, schema }) => ({ url, schema: toJsonSchemas(schema) }),
  });
  server.get('/openapi.json', { schema: { hide: true } }, () => server.swagger());
}

// No shape here has an id or is recursive, so there are no definitions to move to the document's components.
function toJsonSchemas({ params, querystring, body, response = {}, ...rest }: FastifySchema): FastifySchema {
  const each = (shapes: unknown, io: 'input' | 'output'): object =>
    Object.fromEntries(
      Object.entries(shapes as Record<string, Shape<unknown> | undefined>).map(([name, part]) => [
        name,
        part?.toJsonSchema({ io }),
      ]),
    );
  return { ...rest, ...each({ params, querystring, body }, 'input'), response: each(response, 'output') };
}
