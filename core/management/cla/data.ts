/** What the Catch Limit Algorithm knows about one area. */
export interface ClaData {
  /** `catches[i]` is the catch in `firstCatchYear + i`. Leading zeros are allowed; later years count as zero. */
  firstCatchYear: number;
  catches: ArrayLike<number>;
  /** The year that the limit is for. Catches from this year on are ignored. */
  limitYear: number;
  surveys: readonly { year: number; estimate: number; cv: number }[];
  zeroEstimates?: readonly { year: number; poissonMultiplier: number }[];
  /** The information matrix of the log estimates, in place of diag(1/CV²). */
  informationMatrix?: readonly (readonly number[])[];
}

export interface ClaSettings {
  percentile: number;
  /** The slope of the catch control law; 3 if not given. */
  slope?: number;
  /** The depletion below which the law gives no catch; 0.54 if not given. */
  protectionLevel?: number;
}

/**
 * The fast CLA used inside trials, for one area through one projection. Each call's data extend the
 * previous call's: a later year, more catches, and surveys added at the end of their lists (a new
 * survey may be dated before the previous limit). A limit depends only on the calls since `reset`.
 */
export interface Assessor {
  reset(): void;
  limit(data: ClaData, settings: ClaSettings): number;
}

export type Tuning = 0.72 | 0.66 | 0.6;

/** The posterior percentile of each tuning, which is named for its median final depletion in a base trial. */
export const TUNING_PERCENTILES: Record<Tuning, number> = { 0.72: 0.402, 0.66: 0.4629, 0.6: 0.5222 };
