export type Unit = 'µs' | 'ms' | 's' | 'MB' | 'times' | '%';

/** One line of the benchmark's table. */
export interface Measurement {
  what: string;
  unit: Unit;
  value: number;
  /** The same work done plainly, or by another program, in the same unit. */
  baseline?: number;
  target?: { atMost: number } | { atLeast: number };
}

export interface Section {
  title: string;
  /** How its figures are taken, and what its baseline is. */
  method: string;
  measure(): Measurement[] | Promise<Measurement[]>;
}

/** The cores that the targets are stated for. */
export const WORKERS = 2;
export const REPLICATES = 100;
export const SEED = 1;

export function secondsFor(work: () => unknown): number {
  const start = performance.now();
  work();
  return (performance.now() - start) / 1000;
}

/** The median time of several goes at some work, after one to warm the compiler. */
export function typicalSecondsFor(work: () => unknown, goes = 5): number {
  work();
  return Array.from({ length: goes }, () => secondsFor(work)).sort((a, b) => a - b)[goes >> 1];
}
