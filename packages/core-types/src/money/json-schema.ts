const NUMBER = '[+-]?(?:[0-9]+(?:\\.[0-9]*)?|\\.[0-9]+)(?:[eE][+-]?[0-9]+)?';
const CODE = '[A-Za-z]{3}';

/** The schema of a `Money`'s text. */
export function textSchema(io: 'input' | 'output'): Record<string, unknown> {
  return {
    type: 'string',
    description: 'An amount and the code of its currency, such as 19.90 EUR',
    pattern:
      io === 'input'
        ? `^\\s*(?:${NUMBER}\\s+${CODE}|${CODE}\\s+${NUMBER})\\s*$`
        : '^-?[0-9]+(?:\\.[0-9]+)?(?:e[+-][0-9]+)? [A-Z]+$',
  };
}
