const CLOCK = String.raw`\d\d:\d\d:\d\d(\.\d+)?`;

/** Only a date and a moment have a `format`: RFC 3339 has no time without an offset, and no zone's name. */
export function jsonSchema(io: string, form?: string): Record<string, unknown> {
  if (form === 'date' || form === 'moment')
    return { type: 'string', format: form === 'date' ? form : 'date-time' };
  const wall = form ? CLOCK : String.raw`\d{4}-\d\d-\d\d(T${CLOCK})?`;
  return {
    type: 'string',
    description: form
      ? 'A time of day, such as 08:00:00'
      : 'A date, or a date and time, such as 2024-01-31T08:00:00Z',
    ...(io === 'output' && { pattern: String.raw`^${wall}(Z|[+-][\d:]+)?(\[.+\])?$` }),
  };
}
