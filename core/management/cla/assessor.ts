import { catchLimit } from './accurate.ts';
import { createBlankGrids } from './blank-grids.ts';
import type { Assessor, ClaData, ClaSettings } from './data.ts';
import { countObservations, writeInputs } from './kernel-inputs.ts';
import { loadKernel } from './kernel-loader.ts';
import { DEFAULT_PROTECTION_LEVEL, DEFAULT_SLOPE } from './model.ts';

interface FirstAssessment {
  limit: number;
  grids: Uint8Array[];
}

/**
 * Every replicate of a trial may open with the same real data. An entry is exactly what its inputs would
 * give again, so no result depends on what is remembered.
 */
const firstAssessments = new Map<string, FirstAssessment>();
const MAX_REMEMBERED = 64;

let blankGrids: Uint8Array[] | undefined;

class GridAssessor implements Assessor {
  private readonly kernel = loadKernel();
  private readonly blanks = (blankGrids ??= createBlankGrids(this.kernel));
  /** Each grid as it was last left: blank, remembered, or a view of this assessor's own store for it. */
  private grids = this.blanks;
  private readonly stores = this.blanks.map(() => new Uint8Array());

  reset(): void {
    this.grids = this.blanks;
  }

  limit(data: ClaData, settings: ClaSettings): number {
    if (data.surveys.length === 0) return 0;
    const years = writeInputs(this.kernel, data);
    if (years === 0) return catchLimit(data, settings);
    const { percentile, slope = DEFAULT_SLOPE, protectionLevel = DEFAULT_PROTECTION_LEVEL } = settings;
    const observations = countObservations(data);
    this.kernel.setLaw(slope, protectionLevel);
    let limit: number;
    if (this.grids === this.blanks) {
      const key = `${this.kernel.fingerprint(years, observations)} ${percentile} ${slope} ${protectionLevel}`;
      const first = firstAssessments.get(key) ?? this.assessFirst(years, observations, percentile);
      remember(key, first);
      this.grids = [...first.grids];
      limit = first.limit;
    } else {
      limit = this.assess(years, observations, percentile);
    }
    return Number.isNaN(limit) ? catchLimit(data, settings) : limit;
  }

  private assessFirst(years: number, observations: number, percentile: number): FirstAssessment {
    this.grids = [...this.blanks];
    const limit = this.assess(years, observations, percentile);
    return {
      limit,
      grids: this.grids.map((grid, level) => (grid === this.blanks[level] ? grid : grid.slice())),
    };
  }

  /** The limit from the coarsest grid that vouches for it, or NaN. A finer grid catches up when it is needed. */
  private assess(years: number, observations: number, percentile: number): number {
    const { kernel, grids, stores } = this;
    let limit = NaN;
    for (let level = 0; level < grids.length && Number.isNaN(limit); level++) {
      kernel.grid.set(grids[level]);
      limit = kernel.assess(years, observations, percentile);
      const bytes = kernel.gridBytes();
      if (stores[level].length < bytes) stores[level] = new Uint8Array(2 * bytes);
      grids[level] = stores[level].subarray(0, bytes);
      grids[level].set(kernel.grid.subarray(0, bytes));
    }
    return limit;
  }
}

/** Keeps the most recently used. */
function remember(key: string, first: FirstAssessment): void {
  firstAssessments.delete(key);
  firstAssessments.set(key, first);
  if (firstAssessments.size > MAX_REMEMBERED) {
    const [oldest] = firstAssessments.keys();
    firstAssessments.delete(oldest);
  }
}

/**
 * The fast CLA. It carries grids of trajectories from one assessment to the next, estimates its own error,
 * and falls back on `catchLimit` where it cannot vouch for a limit to 1%, or estimates are correlated.
 */
export function createAssessor(): Assessor {
  return new GridAssessor();
}
