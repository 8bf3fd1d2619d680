/** What a pool thread offers to the code that runs on it. */
export interface Host {
  /** The URL of the task module that is being imported. */
  readonly loadingModule: string | undefined;
  /** Lets the pool add a thread while this one is blocked. */
  setBlocked(isBlocked: boolean): void;
  /** Lets the pool pass a mutex on, should this thread die holding it. Called before each attempt to take it. */
  announceMutex(id: string, memory: SharedArrayBuffer): void;
}

// It hangs from the global object, because a bundled task module brings its own copy of this package.
const HOST = Symbol.for('dross.threading.host');
const scope = globalThis as { [HOST]?: Host };

/** `undefined` on any thread that does not belong to a pool. */
export function currentHost(): Host | undefined {
  return scope[HOST];
}

export function setHost(host: Host): void {
  Object.defineProperty(scope, HOST, { value: host });
}
