// macOS, the BSDs and Windows can lock a file as they open it. That is a file beside the entry, because an atomic
// write replaces the entry itself. Releases of dross must agree on its name, so that never changes.
import { retry, type RetryOptions } from '@dross/core-types/async';
import { DrossError, systemCodeOf } from '@dross/core-types/protocol';
import fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { run, type Steps, tolerate, wait } from '../disk/steps.js';
import { close, unlink } from '../disk/system.js';
import { digest, identityOf } from './names.js';

const BSD_EXLOCK = 0x20;
/** libuv's flag for a file that is shared with nobody. */
const WINDOWS_EXLOCK = 0x10000000;
const BSD = ['darwin', 'freebsd', 'netbsd', 'openbsd'];
const LONGEST_NAME = 60;
/** On Windows a file that is being removed gives the same answer as a closed directory, but for less than a second. */
const WHILE_DENIED: RetryOptions = {
  attempts: 21,
  delay: 5,
  maxDelay: 75,
  when: (error) => systemCodeOf(error) === 'EPERM',
};

/** Tries once. Gives the steps that free the lock, or `undefined` if another holds it. */
export function claimFile(entry: string): Steps<Steps<void> | undefined> {
  // With the entry's own name in it, the file system decides which spellings are the same.
  const name = basename(entry);
  const folded = name.normalize('NFD').toUpperCase();
  const file = join(dirname(entry), `.${folded.length > LONGEST_NAME ? digest(folded) : name}.dross-lock`);
  if (process.platform === 'win32') return claimOnWindows(file);
  if (BSD.includes(process.platform)) return claimOnBsd(file);
  throw new DrossError('not_supported', `Node cannot reach a lock of the kernel on ${process.platform}`);
}

/** Blocking, because a thread that is terminated during an open in the background never closes the descriptor. */
function* openLocked(file: string, flags: number): Steps<number> {
  const { O_CREAT, O_RDONLY } = fs.constants;
  return yield* wait(() => new Promise((resolve) => resolve(fs.openSync(file, O_CREAT | O_RDONLY | flags))));
}

function* claimOnBsd(file: string): Steps<Steps<void> | undefined> {
  const flags = BSD_EXLOCK | fs.constants.O_NONBLOCK | fs.constants.O_NOFOLLOW;
  for (;;) {
    const fd = yield* tolerate(openLocked(file, flags), ['EAGAIN', 'EWOULDBLOCK']);
    if (fd === undefined) return undefined;
    let isCurrent = false;
    try {
      // The last holder may have removed this file between the open and the lock.
      isCurrent = identityOf(fd) === identityOf(file);
    } finally {
      if (!isCurrent) yield* tolerate(close(fd));
    }
    if (isCurrent) return inOrder(unlink(file), close(fd));
  }
}

function* claimOnWindows(file: string): Steps<Steps<void> | undefined> {
  const open = (): Promise<number | undefined> => run(tolerate(openLocked(file, WINDOWS_EXLOCK), ['EBUSY']));
  const fd = yield* wait(() => retry(open, WHILE_DENIED));
  // Removing fails if the next holder has the file by then.
  return fd === undefined ? undefined : inOrder(close(fd), unlink(file));
}

function* inOrder(...all: Steps<void>[]): Steps<void> {
  for (const steps of all) yield* tolerate(steps);
}
