export interface Count {
  done: number;
  total: number;
}

/** Equivalent single-stock trials count as projections. Trials that share a fit each count it. */
export interface TrialProgress {
  trial: string;
  fits: Count;
  projections: Count;
  /** The fits and projections that have failed since the work began. */
  failed: number;
}

export interface RunProgress {
  /** The share of this job's work that is done, by its expected time. */
  fraction: number;
  seconds: number;
  /** Null until enough has been timed. */
  secondsLeft: number | null;
  /** Results computed by this job, of those that were missing. */
  computed: Count;
  /** Results that were in the archive already. */
  reused: number;
  trials: TrialProgress[];
}
