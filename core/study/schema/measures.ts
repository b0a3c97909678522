import { z } from 'zod';
import { monthRange, name, year, yearRange } from './common.ts';

const KINDS = ['abundance', 'area-share', 'decline', 'mature-share', 'removal-share'] as const;

/** A statistic of the conditioned past, about whales that the study chooses. */
export const measureSchema = z
  .strictObject({
    kind: z.enum(KINDS).describe('What is measured. It is reported as the statistic past-KIND'),
    area: z
      .union([name, z.array(name).min(1)])
      .optional()
      .describe('An area or region, or a list to measure one by one; everywhere if not given'),
    years: z.union([year, yearRange]).describe('A year, or the first and last of several'),
    months: monthRange.optional().describe('First and last month; the whole season if not given'),
    stock: name
      .optional()
      .describe('A stock, or "each" to measure them one by one; all together if not given'),
    sex: z.enum(['female', 'male']).optional().describe('Both if not given'),
    ages: name.optional().describe('one-plus (if not given), all, mature, or a selectivity'),
  })
  .superRefine((measure, context) => {
    const refuse = (key: keyof typeof measure, message: string): void =>
      context.addIssue({ code: 'custom', path: [key], message });
    const { kind, years } = measure;
    if (kind === 'decline' && (typeof years === 'number' || years[0] === years[1]))
      refuse('years', 'A decline needs at least two years');
    if (kind === 'area-share' && measure.area === undefined) refuse('kind', 'An area-share needs an area');
    if (kind === 'mature-share' && measure.ages !== undefined)
      refuse('ages', 'A mature-share is always of the 1+ whales');
    if (kind !== 'removal-share') return;
    if (measure.stock === undefined) refuse('kind', 'A removal-share needs a stock');
    for (const key of ['months', 'sex', 'ages'] as const)
      if (measure[key] !== undefined) refuse(key, 'Removals are counted by year, area and stock alone');
  });

export type Measure = z.output<typeof measureSchema>;
