/** One line of the report. */
export interface Row {
  readonly workload: string;
  /** What was measured for dross, as text with its unit. */
  readonly dross: string;
  /** What it is held against: the peers, a floor, or a smaller input. */
  readonly against: string;
  readonly ratio: number;
  /** The fastest of the contenders that dross is held against. */
  readonly peer?: string;
  /** Where the row is the worst of several cases, such as documents, the row of each. */
  readonly cases?: Readonly<Record<string, Row>>;
  readonly goal: Goal;
}

/** Bounds on a row's ratio. A speed-up must be at least its bound, a cost at most. */
export interface Goal {
  readonly kind: 'speed-up' | 'cost';
  readonly reach: number;
  /** Takes the place of `reach` on the newest Node, where a built-in peer has become faster. */
  readonly reachOnNewest?: number;
  readonly aim?: number;
}

/** The rows of one package. Each is measured when it is called. */
export type Suite = Readonly<Record<string, (workload: string) => Promise<Row>>>;
