/** How long to wait for one decision before taking the procedure to have hung. */
export interface Patience {
  milliseconds(): number;
  decided(milliseconds: number): void;
  hung(): void;
}

const LEAST_WAIT = 50;
const LEAST_WAIT_WHEN_HOPELESS = 10;
const HOPELESS_STREAK = 10;
const TIMES_THE_MEAN = 50;

/**
 * A run has thousands of replicates, so waiting the full time for each hang would take hours. Each hang
 * quarters the wait, down to a floor well above what the procedure's finished decisions have needed.
 */
export function createPatience(fullWait: number): Patience {
  let wait = fullWait;
  let streak = 0;
  let decisions = 0;
  let spent = 0;
  return {
    milliseconds() {
      const least = streak < HOPELESS_STREAK ? LEAST_WAIT : LEAST_WAIT_WHEN_HOPELESS;
      const usual = decisions === 0 ? 0 : spent / decisions;
      return Math.ceil(Math.min(fullWait, Math.max(wait, least, TIMES_THE_MEAN * usual)));
    },
    decided(milliseconds) {
      decisions++;
      spent += milliseconds;
      streak = 0;
    },
    hung() {
      wait /= 4;
      streak++;
    },
  };
}
