import { decoderFor } from './encoding.js';
import { lineSink, LONGEST_LINE } from './line-sink.js';
import type { Pipe, Sink } from './pipe.js';

/** How far a child may run ahead of whatever reads its echo. */
const MAX_UNWRITTEN = 2 ** 20;

interface EchoStyle {
  readonly encoding: string;
  readonly prefix: string | undefined;
}

interface Write {
  readonly stream: NodeJS.WriteStream;
  readonly data: Buffer | string;
  readonly onDone: () => void;
}

/** Whole lines that wait for their turn. */
const waiting: Write[] = [];
const ignore = (): undefined => undefined;

/** Copies a child's stream to one of the parent's, which is UTF-8. If `source` is given, it is held to that one's pace. */
export function echoTo(stream: NodeJS.WriteStream, { encoding, prefix }: EchoStyle, source?: Pipe): Sink {
  let unwritten = 0;
  const copy = (data: Buffer | string): void => {
    const onDone = (): void => {
      unwritten -= data.length;
      if (unwritten === 0) source?.resume();
    };
    unwritten += data.length;
    if (unwritten > MAX_UNWRITTEN) source?.pause();
    if (prefix === undefined) write({ stream, data, onDone });
    else if (waiting.push({ stream, data, onDone }) === 1) writeWaiting();
  };
  if (prefix !== undefined) {
    return lineSink(encoding, LONGEST_LINE, (lines) => copy(`${prefix}${lines.join(`\n${prefix}`)}\n`));
  }
  if (encoding === 'utf-8') return { data: copy };
  const decoder = decoderFor(encoding);
  return { data: (chunk) => copy(decoder.write(chunk)), end: () => copy(decoder.end()) };
}

/** The output and the errors may be one pipe. When that is full it takes a part of a write, which may be half a line. */
function writeWaiting(): void {
  for (let next; (next = waiting[0]); waiting.shift()) {
    const other = next.stream === process.stdout ? process.stderr : process.stdout;
    if (other.writableLength > 0) {
      write({ stream: other, data: '', onDone: writeWaiting });
      return;
    }
    write(next);
  }
}

function write({ stream, data, onDone }: Write): void {
  stream.write(data, (error) => {
    // As with `console.log`, a reader that has left does not end this program.
    if (error && stream.listenerCount('error') === 0) stream.once('error', ignore);
    onDone();
  });
}
