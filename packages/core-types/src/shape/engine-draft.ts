// `JSON.parse` makes strings sooner than a program can, and needs no warming up. So it makes the draft wherever `take`
// provably gives the same value for it. Where that draft does not fit, the text is read again for the issues.
import type { Settings } from '../json/options.js';
import { forgetMatch } from '../protocol/unshare.js';
import type { Part } from './part.js';
import { FAILED } from './visit.js';

/** A double keeps 15 digits. V8 searches ten times as fast for the class written out as for `{16}`. */
const LONG_NUMBER = /* @__PURE__ */ new RegExp('[0-9.]'.repeat(16));
/** Such a number may round to zero, which is whole, or be past the limits of a `Decimal`. */
const FAR_NUMBER = /\d[eE][-+\d]\d\d+(?![\w"-])/;

/** Whether the part wants no digit that a double lacks, and runs none of the program's code, which must run only once. */
export function isInexact(part: Part): boolean {
  switch (part.kind) {
    case 'string':
    case 'boolean':
    case 'number':
    case 'integer':
    case 'literal':
      return true;
    case 'object':
      return part.names === undefined && [...part.fields.values()].every(isInexact);
    case 'union':
      return [...part.variants.values()].every(isInexact);
    case 'tuple':
      return part.items.every(isInexact);
    case 'anyOf':
      return part.options.every(isInexact);
    case 'array':
    case 'record':
      return isInexact(part.item);
    case 'optional':
    case 'nullable':
    case 'patch':
    case 'constrained':
    case 'described':
    case 'configured':
      return isInexact(part.inner);
    default:
      return false;
  }
}

/** For an inexact part. The text stands inside `depth` containers. */
export function engineDraft(text: string, settings: Settings, depth: number): unknown {
  if (settings.duplicateKeys !== 'last' || settings.lenient || mayNest(text, settings.maxDepth - depth))
    return FAILED;
  if (finds(LONG_NUMBER, text) || finds(FAR_NUMBER, text) || hasEscapedKey(text)) return FAILED;
  try {
    return JSON.parse(text);
  } catch {
    return FAILED;
  }
}

/** Whether the text has enough opening brackets to go deeper than `depth`. */
function mayNest(text: string, depth: number): boolean {
  if (text.length < 2 * depth) return false;
  let count = 0;
  for (const bracket of ['{', '[']) {
    for (let at = text.indexOf(bracket); at >= 0; at = text.indexOf(bracket, at + 1))
      if (++count > depth) return true;
  }
  return false;
}

/** `JSON.parse` of Node 24 and 26 can misread such a key, once it has read one with a backslash in it. */
export function hasEscapedKey(text: string): boolean {
  return text.includes('\\') && finds(/\\.[^"\\]*"\s*:/, text);
}

function finds(pattern: RegExp, text: string): boolean {
  if (!pattern.test(text)) return false;
  forgetMatch();
  return true;
}
