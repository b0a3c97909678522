import { z } from 'zod';
import { name } from './common.ts';

const heading = z.string().max(200);
const points = z.array(z.enum(['p5', 'median', 'p95'])).min(1);
const digits = z.int().min(0).max(10);

const statistic = z.strictObject({
  name: name.describe('The statistic'),
  heading: heading.optional().describe('Its heading; its usual title if not given'),
  points: points.optional().describe("Replaces the block's points"),
});

const subject = z.strictObject({
  name: z.union([name, z.array(name).min(1)]).describe('The subject; of several, the first that a trial has'),
  heading: heading.optional().describe('Its heading; its name if not given'),
});

const block = z.strictObject({
  statistics: z
    .array(z.union([name, statistic]))
    .min(1)
    .describe('The statistics, in order'),
  subjects: z
    .array(z.union([name, subject]))
    .optional()
    .describe('The stocks, areas or hunts, in order; all that the statistics have, if not given'),
  subjectNoun: heading.default('').describe('A word such as "Stock", put before the name of each subject'),
  outer: z.enum(['statistic', 'subject']).default('statistic').describe('Which has the upper heading'),
  points: points.default(['p5', 'median', 'p95']).describe('The points of each distribution that are shown'),
  digits: digits.optional().describe('Decimal places; those usual for each statistic if not given'),
});

const scenario = z.strictObject({
  name: name.describe('The scenario'),
  label: heading.optional().describe('What is printed for it'),
  section: heading.optional().describe('The heading that its rows stand under'),
});

const layout = z.strictObject({
  name: z
    .string()
    .regex(/^[a-z\d][a-z\d-]{0,30}$/, 'Use up to 31 lower-case letters, digits and hyphens')
    .describe('Its name for --table, and for its file or sheet'),
  title: heading.min(1).describe('A few words that name it'),
  caption: z.string().default('').describe('What it shows'),
  notes: z.array(z.string()).default([]).describe('Lines that go under it'),
  summary: z.boolean().default(true).describe('Print it at the end of a run'),
  report: z.boolean().default(true).describe('Put it in the report'),
  scenarios: z
    .union([z.enum(['all', 'others']), z.array(z.union([name, scenario])).min(1)])
    .default('all')
    .describe('The scenarios that it covers: a list, "all", or the "others" that no layout lists'),
  rows: z
    .array(z.enum(['trial', 'scenario', 'procedure']))
    .min(1)
    .default(['trial'])
    .describe('What leads each row, outermost first. Any other is added if it varies in the run'),
  averaged: z.boolean().default(false).describe('Each row is the mean over the trials of its section'),
  sections: z.enum(['group', 'weight']).optional().describe('Put the trials under headings, by this'),
  columns: z.array(block).min(1).describe('Blocks of statistics, from left to right'),
  classes: z
    .array(z.enum(['counts', 'stocks', 'trial', 'margin', 'probability']))
    .default([])
    .describe('What is shown of the classes. An averaged table can show only their counts'),
  thresholds: z.boolean().default(false).describe("Add rows for the thresholds under each trial's rows"),
});

/** The whole of `layouts.yaml`. */
export const layoutsSchema = z.strictObject({
  layouts: z
    .array(layout)
    .refine((list) => new Set(list.map((item) => item.name)).size === list.length, 'Two layouts share a name')
    .describe('Tables set out for print'),
});

export type TableLayout = z.output<typeof layout>;
export type ColumnBlock = z.output<typeof block>;
export type Point = z.output<typeof points>[number];
