import {
  cancelledBy,
  checkInteger,
  checkOptions,
  checkSignal,
  DrossError,
  invalid,
  onAbort,
  startTimer,
  type Timeout,
  toMilliseconds,
} from '@dross/core-types/protocol';
import { connect, isIPv6, type Socket } from 'node:net';

const LOOPBACK = ['127.0.0.1', '::1'];
/** Milliseconds between two rounds of attempts. */
const PAUSE = 50;
/** A host that is starting may drop packets, and the system would then try again ever more rarely. */
const LONGEST_ATTEMPT = 5000;
/** Milliseconds that the server gets to close its side of the connection. */
const LONGEST_GOODBYE = 1000;

/** Options of {@link waitForPort}. */
export interface WaitForPortOptions {
  /** A name or an IP address. By default both `127.0.0.1` and `::1` are tried. */
  readonly host?: string | undefined;
  /** Ends the wait with `timed_out`. The default is `Infinity`. */
  readonly timeout?: Timeout | undefined;
  /** Ends the wait with `cancelled`. */
  readonly signal?: AbortSignal | undefined;
}

/** Resolves once a TCP connection to the port succeeds. It sends nothing, and closes that connection again. */
export async function waitForPort(port: number, options: WaitForPortOptions = {}): Promise<void> {
  checkInteger('port', port, { min: 1, max: 65_535 });
  checkOptions(options, ['host', 'timeout', 'signal']);
  const hosts = options.host === undefined ? LOOPBACK : [hostFrom(options.host)];
  const timeout = toMilliseconds(options.timeout ?? Infinity);
  const signal = checkSignal(options.signal);
  const place = `port ${port} of ${hosts.join(' or ')}`;
  if (signal?.aborted) throw cancelledBy(signal, `The wait for ${place}`);

  return new Promise((resolve, reject) => {
    let cause: NodeJS.ErrnoException | undefined;
    let cancelStep: () => void;
    const attempt = (index: number): void => {
      cancelStep = tryToConnect(hosts[index]!, port, (error) => {
        // A system without IPv6 would otherwise hide why the first address failed.
        if (index === 0) cause = error;
        if (!error) settle();
        else if (index + 1 < hosts.length) attempt(index + 1);
        else cancelStep = startTimer(PAUSE, () => attempt(0));
      });
    };
    const settle = (error?: DrossError): void => {
      cancelTimer();
      cancelAbort();
      if (error) {
        cancelStep();
        reject(error);
      } else resolve();
    };
    const cancelTimer = startTimer(timeout, () => {
      const message = `Nothing accepted a connection on ${place} within ${timeout} ms`;
      settle(
        new DrossError('timed_out', cause?.code ? `${message} (${cause.code})` : message, cause && { cause }),
      );
    });
    const cancelAbort = onAbort(signal, () => settle(cancelledBy(signal!, `The wait for ${place}`)));
    attempt(0);
  });
}

function hostFrom(host: unknown): string {
  // A URL's `hostname` has an IPv6 address in brackets.
  const name = typeof host === 'string' ? host.replace(/^\[(.*)\]$/, '$1') : '';
  if (isIPv6(name) || /^[^\s/:\0]+$/.test(name)) return name;
  throw invalid('host must be a name or an IP address, without a scheme or a port', host);
}

/** Returns the function that gives the attempt up, after which `onDone` is not called. */
function tryToConnect(host: string, port: number, onDone: (error?: Error) => void): () => void {
  let isOver = false;
  const socket = connect({ host, port });
  const cancelTimer = startTimer(LONGEST_ATTEMPT, () => socket.destroy(new Error('The host did not answer')));
  const finish = (error?: Error): void => {
    cancelTimer();
    if (isOver) return;
    isOver = true;
    onDone(error);
  };
  socket.on('error', finish).on('connect', () => {
    // When the system picks the awaited port for this end too, TCP connects the socket to itself.
    if (socket.localPort === port && socket.localAddress === socket.remoteAddress) {
      socket.destroy(new Error('Nothing listens on the port'));
    } else {
      hangUp(socket);
      finish();
    }
  });
  return () => {
    isOver = true;
    cancelTimer();
    socket.destroy();
  };
}

/** To close at once would reset the connection of a server that greets, and some servers die of that error. */
function hangUp(socket: Socket): void {
  const cancelTimer = startTimer(LONGEST_GOODBYE, () => socket.destroy(), { background: true });
  socket.on('close', cancelTimer).end().resume().unref();
}
