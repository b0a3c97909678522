import { catchLimit } from './accurate.ts';
import type { Assessor } from './data.ts';

export function createAssessor(): Assessor {
  return { reset: () => undefined, limit: catchLimit };
}
