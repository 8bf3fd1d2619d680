/** An item's place in a {@link Queue}. */
export interface Link<T> {
  readonly item: T;
  previous: Link<T> | undefined;
  next: Link<T> | undefined;
}

/** First in, first out. Unlike an array or a `Set`, it gives up any of its items in constant time. */
export class Queue<T> {
  size = 0;
  #head: Link<T> | undefined;
  #tail: Link<T> | undefined;

  get first(): T | undefined {
    return this.#head?.item;
  }

  push(item: T): Link<T> {
    const link: Link<T> = { item, previous: this.#tail, next: undefined };
    if (this.#tail === undefined) this.#head = link;
    else this.#tail.next = link;
    this.#tail = link;
    this.size++;
    return link;
  }

  /** Takes the first item of a queue that has one. */
  shift(): T {
    const link = this.#head!;
    this.remove(link);
    return link.item;
  }

  /** `link` must still be in the queue. */
  remove(link: Link<T>): void {
    const { previous, next } = link;
    if (previous === undefined) this.#head = next;
    else previous.next = next;
    if (next === undefined) this.#tail = previous;
    else next.previous = previous;
    link.previous = link.next = undefined;
    this.size--;
  }
}
