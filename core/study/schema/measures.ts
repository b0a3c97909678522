import { z } from 'zod';
import { name } from './common.ts';

/** A statistic of the conditioned past that the study defines for itself. */
export const measureSchema = z.strictObject({
  name: name.describe('The statistic'),
});

export type Measure = z.output<typeof measureSchema>;
