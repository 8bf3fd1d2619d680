import type { Listing } from './listing.js';

const FEWEST = 4;
const MOST = 32;
/** A directory with more entries than this is a sign that those after it would take much memory. */
const LARGE = 1000;

/** Reads the directories that a walk will enter next: more of them for as long as they turn out to be small. */
export class ReadAhead {
  #width = FEWEST;
  #sinceLast = 0;

  /** `open` holds the directories that the walk is in, outermost first, and `next` is the one that it enters. */
  advance(open: readonly Listing[], next: Listing): void {
    // In bursts, because waking a thread for each one costs more than the read.
    if (next.state === 'read' && ++this.#sinceLast < this.#width / 2) return;
    this.#sinceLast = 0;
    let room = startBelow(next, this.#width);
    for (let depth = open.length - 1; depth >= 0 && room > 0; depth--) room = startBelow(open[depth]!, room);
  }

  noteSize(entries: number): void {
    this.#width = entries > LARGE ? FEWEST : Math.min(this.#width * 2, MOST);
  }
}

/** Starts the first `room` directories that are known below `listing`, and returns the room that is left. */
function startBelow({ below }: Listing, room: number): number {
  for (let index = below.length - 1; index >= 0 && room > 0; index--) {
    const listing = below[index]!;
    listing.start();
    room = startBelow(listing, room - 1);
  }
  return room;
}
