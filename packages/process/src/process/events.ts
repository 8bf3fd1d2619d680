/// <reference types="node" preserve="true" />

/** One line of a redirected stream. */
export interface DataReceivedEvent {
  /** The line without its ending, or `undefined` once, at the end of the stream. */
  readonly data: string | undefined;
}

/** How a child ended. One of the two is set. */
export interface ExitedEvent {
  /** The code that it exited with. */
  readonly exitCode: number | undefined;
  /** The signal that ended it. */
  readonly exitSignal: NodeJS.Signals | undefined;
}

/** The events of a {@link Process}, with their listeners' arguments. */
export interface ProcessEvents {
  /** A line of output, after `beginOutputReadLine()`. */
  outputDataReceived: [event: DataReceivedEvent];
  /** A line of errors, after `beginErrorReadLine()`. */
  errorDataReceived: [event: DataReceivedEvent];
  /** The child has exited, and the last line event has been raised. */
  exited: [event: ExitedEvent];
}
