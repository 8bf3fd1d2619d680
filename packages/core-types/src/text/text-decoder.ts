// Node's `TextDecoder` takes most legacy encodings from ICU, whose tables are not WHATWG's: it reads 2,349 Hangul
// syllables wrongly, for one. @exodus/bytes is right, but large, so it is loaded when such an encoding is first named.
import { DrossError } from '../errors/dross-error.js';
import { describe } from '../protocol/describe.js';
import { requireLibrary } from './decoder-library.js';

/** The part of `TextDecoder` that dross uses. */
export interface Decoder {
  /** The standard name of the encoding. */
  readonly encoding: string;
  /** With `stream`, an unfinished character is held back for the next call. */
  decode(bytes?: Uint8Array, options?: { stream: boolean }): string;
}

/** As for `TextDecoder`. */
export interface DecoderOptions {
  /** Throws on invalid bytes, which otherwise read as U+FFFD. */
  readonly fatal?: boolean;
  /** Keeps a byte-order mark in the text. */
  readonly ignoreBOM?: boolean;
}

type DecoderClass = new (label: string, options: DecoderOptions) => Decoder;

const LIBRARY = '@exodus/bytes';
/** What every Node reads as the standard says, provided that it is asked to stream. */
const RIGHT_IN_NODE =
  /^(utf-.*|iso-8859-([2-8]|8-i|1[0345])|koi8-r|macintosh|x-mac-cyrillic|windows-125[0124678])$/;
const UNKNOWN_TO_NODE = /^\s*(iso-8859-16|x-user-defined)\s*$/i;

/** For each other encoding, bytes that ICU misreads, and the text that the standard gives them. */
const PROBES: Readonly<Record<string, readonly [bytes: readonly number[], text: string]>> = {
  big5: [[0x9d, 0xef, 0x80], '\u5605\ufffd'],
  'euc-jp': [[0x80], '\ufffd'],
  'euc-kr': [[0x8c, 0x63], '\ub620'],
  gb18030: [[0xa2, 0xe3, 0x94, 0x39, 0xfc, 0x36], '\u20ac\u{1f600}'],
  gbk: [[0xa2, 0xe3, 0x94, 0x39, 0xfc, 0x36], '\u20ac\u{1f600}'],
  ibm866: [[0x7f], '\x7f'],
  'iso-2022-jp': [[0x1b, 0x24, 0x42, 0x0a], '\ufffd'],
  'iso-8859-16': [[0xaa], '\u0218'],
  'koi8-u': [[0xae], '\u045e'],
  shift_jis: [[0x7f, 0x80], '\x7f\x80'],
  'windows-874': [[0xdb], '\ufffd'],
  'windows-1253': [[0xaa], '\ufffd'],
  'windows-1255': [[0xca], '\u05ba'],
  'x-user-defined': [[0x80], '\uf780'],
};

let library: { TextDecoder: DecoderClass } | undefined;
/** The encodings for which the library was missing, and the runtime's own decoder proved right. */
const provenRight = new Set<string>();

/**
 * A `TextDecoder` that follows the WHATWG Encoding Standard on every runtime, if it is given `{ stream: true }`.
 * An unknown label throws `invalid_argument`, and one that the runtime misreads `not_supported` if its tables cannot
 * be loaded.
 */
export function textDecoder(label: string, options: DecoderOptions = {}): Decoder {
  const native = attempt(TextDecoder, label, options);
  if (native !== undefined && (RIGHT_IN_NODE.test(native.encoding) || provenRight.has(native.encoding)))
    return native;
  try {
    library ??= requireLibrary(`${LIBRARY}/encoding.js`) as typeof library;
  } catch (cause) {
    if (native === undefined ? UNKNOWN_TO_NODE.test(label) : !readsRightly(native.encoding))
      throw cannotLoad(label, cause);
    if (native !== undefined) provenRight.add(native.encoding);
  }
  const decoder = library === undefined ? native : attempt(library.TextDecoder, label, options);
  if (decoder === undefined) throw unknownEncoding(label);
  return decoder;
}

/** Runtimes such as workerd look like Node and cannot load the library, but may have decoders that need none. */
function readsRightly(encoding: string): boolean {
  const probe = PROBES[encoding];
  return probe !== undefined && new TextDecoder(encoding).decode(Uint8Array.from(probe[0])) === probe[1];
}

export function unknownEncoding(label: unknown): DrossError {
  return new DrossError(
    'invalid_argument',
    `The encoding ${describe(label)} is unknown. Use a WHATWG label such as utf-8, utf-16le or windows-1252`,
  );
}

function attempt(Class: DecoderClass, label: string, options: DecoderOptions): Decoder | undefined {
  try {
    return new Class(label, options);
  } catch {
    return undefined;
  }
}

function cannotLoad(label: string, cause: unknown): DrossError {
  return new DrossError(
    'not_supported',
    `The encoding ${describe(label)} needs the package ${LIBRARY}, because this runtime's decoder misreads it, and ` +
      `that could not be loaded. Install ${LIBRARY} beside the bundle, or leave dross out of the bundle`,
    { cause },
  );
}
