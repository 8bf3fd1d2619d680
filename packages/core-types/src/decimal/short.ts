// The common cases of a Decimal: short text, and arithmetic on safe integers. Each function gives undefined for any
// other case, which the general ones then take.
//
// They build their result through `make` and call only what V8 always inlines. In a program that has also met long
// numbers, it may decline to inline a larger helper, and would then allocate each intermediate value.
import { unitAt } from '../protocol/unit-at.js';
import { POWERS_OF_TEN, SCALE_WITHIN_LIMIT, type Scaled } from './scaled.js';

/** Takes the fields of a canonical `Scaled`. */
type Make<T> = (coefficient: number, scale: number) => T;

const MINUS = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;

/** Reads `-123.45` with at most 15 digits, which always fit a number. */
export function parseShort<T>(text: string, make: Make<T>): T | undefined {
  const { length } = text;
  if (length > 17) return undefined;
  let size = 0;
  let start = 0;
  let point = -1;
  for (let index = 0; index < length; index++) {
    const digit = unitAt(text, index) - ZERO;
    if (digit >= 0 && digit <= 9) size = size * 10 + digit;
    else if (digit === POINT - ZERO && point < 0) point = index;
    else if (digit === MINUS - ZERO && index === 0) start = 1;
    else return undefined;
  }
  const digits = length - start - (point < 0 ? 0 : 1);
  if (digits === 0 || digits > 15) return undefined;
  return make(start === 1 ? 0 - size : size, point < 0 ? 0 : length - point - 1);
}

/** A double's shortest form, if that has at most 15 digits and 6 decimals. No two such forms give one double. */
export function fromShortDouble<T>(double: number, make: Make<T>): T | undefined {
  for (let scale = 0, unit = 1; scale <= 6; scale++, unit *= 10) {
    const coefficient = Math.round(double * unit);
    if (coefficient / unit === double)
      return Math.abs(coefficient) < 1e15 ? make(coefficient + 0, scale) : undefined;
  }
  return undefined;
}

/** `a + sign * b` at one scale, as a running total and what is added to it mostly have. */
export function addShort<T>(a: Scaled, sign: 1 | -1, b: Scaled, make: Make<T>): T | undefined {
  const { coefficient: left, scale } = a;
  const right = b.coefficient;
  if (typeof left !== 'number' || typeof right !== 'number' || scale !== b.scale) return undefined;
  const sum = left + sign * right;
  return Math.abs(sum) <= Number.MAX_SAFE_INTEGER && scale >= 0 && scale <= SCALE_WITHIN_LIMIT
    ? make(sum, scale)
    : undefined;
}

export function multiplyShort<T>(a: Scaled, b: Scaled, make: Make<T>): T | undefined {
  const left = a.coefficient;
  const right = b.coefficient;
  if (typeof left !== 'number' || typeof right !== 'number') return undefined;
  // Adding zero turns -0 into 0.
  const product = left * right + 0;
  const scale = a.scale + b.scale;
  return Math.abs(product) <= Number.MAX_SAFE_INTEGER && scale >= 0 && scale <= SCALE_WITHIN_LIMIT
    ? make(product, scale)
    : undefined;
}

/** Drops decimals in the mode `halfExpand`. `scale` may be anything that a caller passed. */
export function roundShort<T>(x: Scaled, scale: number, make: Make<T>): T | undefined {
  const { coefficient } = x;
  if (typeof coefficient !== 'number' || !Number.isInteger(scale) || scale < 0) return undefined;
  const dropped = x.scale - scale;
  const size = Math.abs(coefficient);
  if (!(dropped >= 0 && dropped <= 15 && size < 1e15 && scale <= SCALE_WITHIN_LIMIT)) return undefined;
  const unit = POWERS_OF_TEN[dropped]!;
  // Half a unit decides without a branch, which a processor could not predict.
  const kept = Math.floor((size + unit / 2) / unit);
  return make(coefficient < 0 ? 0 - kept : kept, scale);
}
