let isAllowed = true;

/**
 * What `body` returns, with the members of `scope` as its constants. It is `undefined` where code cannot be made from
 * text, so each caller has another way. Text from outside may enter `body` only through `JSON.stringify`.
 */
export function generate(body: string, scope: Readonly<Record<string, unknown>> = {}): unknown {
  if (!isAllowed) return undefined;
  const source = `'use strict'; const { ${Object.keys(scope).join(', ')} } = scope; ${body}`;
  try {
    // eslint-disable-next-line @typescript-eslint/no-implied-eval -- see above
    return (new Function('scope', source) as (given: typeof scope) => unknown)(scope);
  } catch (error) {
    // A browser reports each attempt that its content security policy forbids.
    if (!(error instanceof RangeError)) isAllowed = false;
    return undefined;
  }
}
