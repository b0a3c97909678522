import { createHash } from 'node:crypto';

export function hashText(text: string): string {
  return createHash('sha256').update(text).digest('hex');
}

/** Keys are not sorted, because the order of a study's stocks and fleets is the order of its results. */
export function hashValue(value: unknown): string {
  return hashText(JSON.stringify(value));
}
