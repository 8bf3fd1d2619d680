import { decoderFor } from './encoding.js';
import type { Sink } from './pipe.js';

/** Where nothing else bounds a stream, a line is handed out in parts once it has this many characters. */
export const LONGEST_LINE = 16 * 2 ** 20;

/** Hands out the lines that each chunk completes, without their endings, and at the end a line that has none. */
export function lineSink(
  encoding: string,
  longest: number,
  onLines: (lines: readonly string[]) => void,
): Sink {
  const decoder = decoderFor(encoding);
  let rest = '';
  return {
    data(chunk) {
      const parts = decoder.write(chunk).split('\n');
      parts[0] = rest + parts[0]!;
      rest = parts.pop()!;
      const lines = parts.map((line) => (line.endsWith('\r') ? line.slice(0, -1) : line));
      if (rest.length >= longest) {
        lines.push(rest);
        rest = '';
      }
      if (lines.length > 0) onLines(lines);
    },
    end() {
      rest += decoder.end();
      if (rest !== '') onLines([rest]);
    },
  };
}
