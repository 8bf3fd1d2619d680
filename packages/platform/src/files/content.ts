import { Data, DrossError, UnicodeString } from '@dross/core-types';
import { invalid } from '@dross/core-types/protocol';
import * as types from 'node:util/types';

/** What a file can be given. Text is written as UTF-8, without a byte order mark. */
export type FileContent = string | Uint8Array | ArrayBuffer | Data | UnicodeString;

/** The content as a string or a view of its bytes, or `undefined` if it is neither text nor bytes. */
export function viewOf(content: unknown): string | Uint8Array | undefined {
  if (typeof content === 'string') return content;
  if (ArrayBuffer.isView(content))
    return new Uint8Array(content.buffer, content.byteOffset, content.byteLength);
  if (types.isAnyArrayBuffer(content)) return new Uint8Array(content);
  if (content instanceof Data) return content.toBytes();
  return content instanceof UnicodeString ? content.toString() : undefined;
}

/** Always a copy, so that the caller can reuse an array while the write is under way. */
export function toBytes(content: unknown): Uint8Array {
  if (content instanceof Data) return content.toBytes();
  const view = viewOf(content);
  if (view === undefined)
    throw invalid('The content must be text or bytes', content, 'For a value, use Files.writeJson');
  return typeof view === 'string' ? Buffer.from(checkText(view)) : view.slice();
}

/** `start` is the index of `text` in all that is written. */
export function checkText(text: string, start = 0): string {
  if (text.isWellFormed()) return text;
  throw new DrossError(
    'invalid_encoding',
    `The text has half of a surrogate pair at index ${start + text.search(/\p{Surrogate}/u)}, which UTF-8 cannot hold. ` +
      'Check where it was cut, or call toWellFormed() to replace that half',
  );
}
