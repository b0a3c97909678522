/* `npm run bench` runs every section; `npm run bench -- cla brydes` runs those named. */
import { availableParallelism, cpus, loadavg } from 'node:os';
import { messageOf, unknownName } from '../../core/errors.ts';
import type { Column, Row, Table } from '../../core/tables/table.ts';
import { tableAsText } from '../../main/export/text.ts';
import { version } from '../../main/paths.ts';
import { type Measurement, type Section, WORKERS } from './measurement.ts';
import { SECTIONS } from './sections.ts';

const COLUMNS: Column[] = [
  { key: 'what', label: 'Measure', type: 'text', stub: true },
  { key: 'value', label: 'Rorqual', type: 'number' },
  { key: 'baseline', label: 'Baseline', type: 'number' },
  { key: 'unit', label: 'Unit', type: 'text' },
  { key: 'ratio', label: 'Ratio', type: 'number' },
  { key: 'target', label: 'Target', type: 'text' },
];

function figure(value: number | undefined) {
  const label = value?.toLocaleString('en', { maximumSignificantDigits: 3 }) ?? '';
  return { value: value ?? null, label };
}

function verdict({ value, target }: Measurement): string {
  if (!target) return '';
  const [words, met] =
    'atMost' in target
      ? [`at most ${target.atMost}`, value <= target.atMost]
      : [`at least ${target.atLeast}`, value >= target.atLeast];
  return `${words}: ${met ? 'met' : 'MISSED'}`;
}

function rowOf(measurement: Measurement): Row {
  const { what, value, baseline, unit } = measurement;
  return {
    entries: [
      what,
      figure(value),
      figure(baseline),
      unit,
      figure(baseline && baseline / value),
      verdict(measurement),
    ],
  };
}

async function tableOf(name: string, section: Section): Promise<Table> {
  const rows = (await section.measure()).map(rowOf);
  return {
    name,
    title: `${section.title} (${name})`,
    caption: section.method,
    columns: COLUMNS,
    rows,
    marks: {},
    notes: [],
  };
}

const named = process.argv.slice(2);
const unknown = named.find((name) => !Object.hasOwn(SECTIONS, name));
if (unknown !== undefined) {
  const names = Object.keys(SECTIONS);
  console.error(`${unknownName('section', unknown, names)} The sections are ${names.join(', ')}.`);
  process.exit(2);
}

console.log(
  `Rorqual ${version} on Node ${process.versions.node}; ${cpus()[0]?.model.trim()}, ${availableParallelism()} cores, ` +
    `load ${loadavg()[0].toFixed(1)}. Runs use ${WORKERS} workers unless they say otherwise.\n`,
);
for (const name of named.length > 0 ? named : Object.keys(SECTIONS)) {
  try {
    console.log(tableAsText(await tableOf(name, SECTIONS[name]), { width: 110 }));
  } catch (error) {
    console.error(`The section ${name} failed: ${messageOf(error)}\n`);
    process.exitCode = 1;
  }
}
