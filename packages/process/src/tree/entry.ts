/** The variable that holds the marker of each tree that a process is in, separated by commas. */
export const MARKER_VARIABLE = 'DROSS_PROCESS_TREE';

/** One process in the system's table. */
export interface Entry {
  readonly pid: number;
  readonly parent: number;
  /** When it started, on any rising scale. This tells it from a later process with the same pid. */
  readonly started: number;
  /** It has ended, and only waits for its parent to collect the exit code. */
  readonly isZombie: boolean;
  readonly markers: readonly string[];
}

/** The markers in an environment whose variables are separated by NULs or spaces. */
export function markersIn(environment: string): string[] {
  const found = new RegExp(`(?:^|[\\0 ])${MARKER_VARIABLE}=([^\\0 ]*)`).exec(environment);
  return found ? found[1]!.split(',') : [];
}
