/** The start of a stream, which can be looked at before the stream is read. */
export class Head {
  bytes: Buffer = Buffer.alloc(0);
  /** Whether the stream has ended or failed. */
  isWhole = false;
  /** It is held back, so that the records before it come first. */
  failure: { readonly error: unknown } | undefined;

  constructor(private readonly chunks: AsyncGenerator<Buffer>) {}

  /** Reads one more chunk. */
  async grow(): Promise<void> {
    try {
      const next = await this.chunks.next();
      if (next.done) this.isWhole = true;
      else this.bytes = Buffer.concat([this.bytes, next.value]);
    } catch (error) {
      this.isWhole = true;
      this.failure = { error };
    }
  }

  /** The whole stream from this offset on. */
  async *from(start: number): AsyncGenerator<Buffer> {
    if (start < this.bytes.length) yield this.bytes.subarray(start);
    if (this.failure !== undefined) throw this.failure.error;
    yield* this.chunks;
  }
}
