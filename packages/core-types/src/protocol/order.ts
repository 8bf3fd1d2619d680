/** The result of a comparison: less, equal or greater. */
export type Order = -1 | 0 | 1;

/** Orders two numbers or bigints, or two strings by code unit. */
export function order<T extends number | bigint | string>(a: T, b: T): Order {
  return a < b ? -1 : a > b ? 1 : 0;
}
