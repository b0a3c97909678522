import type { Place } from '../../errors.ts';
import type { Findings } from './findings.ts';

/** The poorest whale surveys have CVs near 1. */
const HIGHEST_LIKELY_CV = 3;

/** Warns of a CV that is possible, but far more likely to be a percentage. */
export function checkCv(cv: number | undefined, place: Place | undefined, findings: Findings): void {
  if (cv === undefined || cv <= HIGHEST_LIKELY_CV) return;
  findings.warn(place, `A CV of ${cv} is very large. If it is a percentage, write ${Number(`${cv}e-2`)}.`);
}
