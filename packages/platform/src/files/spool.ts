import { join } from 'node:path';
import { type Steps, tolerate } from '../disk/steps.js';
import * as system from '../disk/system.js';
import { temporaryName } from '../disk/temporary-names.js';
import { type Content, writeAll } from './open-file.js';

const CHUNK = 256 * 1024;

/**
 * Reads a source to its end, into a file without a name, before `use` gets it. So a file that is overwritten in place
 * outlasts a source that fails, or that reads that very file. Without a temporary directory, `use` gets the source.
 */
export function* spooled(content: Content, use: (content: Content) => Steps<void>): Steps<void> {
  if (ArrayBuffer.isView(content)) return yield* use(content);
  const path = join(process.getBuiltinModule('node:os').tmpdir(), temporaryName());
  const fd = yield* tolerate(system.open(path, 'wx+', 0o600));
  if (fd === undefined) return yield* use(content);
  function* fillAndUse(spool: number): Steps<void> {
    yield* tolerate(system.unlink(path));
    yield* writeAll(spool, content);
    const buffer = Buffer.allocUnsafeSlow(CHUNK);
    let position = 0;
    yield* use({
      *read() {
        const count = yield* system.read(spool, buffer, 0, CHUNK, position);
        position += count;
        return count === 0 ? undefined : buffer.subarray(0, count);
      },
    });
  }
  yield* system.closing(fd, fillAndUse(fd));
}
