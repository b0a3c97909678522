import type { Place } from '../../errors.ts';

/** The keys and list positions that lead to a value. */
export type Path = readonly PropertyKey[];

/** The place in `study.yaml` of the value at a path, or of its key, or else of the nearest thing that holds it. */
export type Locate = (path: Path, part?: 'key' | 'value') => Place;

export function isTree(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null;
}
