import type { ReactNode } from 'react';
import type { Cell } from '../../../core/study/study.ts';
import type { Measure } from '../../../main/plots/futures.ts';
import { useChoice, useRemembered, useRun } from '../../frame/session.ts';
import { useCall } from '../../service/use-call.ts';
import { Segmented, Select } from '../../widgets/fields.tsx';
import { capitalised } from '../../widgets/format.ts';
import { MultiSelect } from '../../widgets/MultiSelect.tsx';
import { TrialStepper } from './TrialStepper.tsx';

export function namesIn(cells: Cell[], key: keyof Cell): string[] {
  return [...new Set(cells.map((cell) => cell[key]))];
}

/** Puts procedures that catch nothing at the end of a list, so that the first is worth looking at. */
export function useIdleLast(): (procedures: string[]) => string[] {
  const idle = useCall('plots.idleProcedures', { run: useRun().id }).data ?? [];
  return (procedures) => procedures.toSorted((a, b) => Number(idle.includes(a)) - Number(idle.includes(b)));
}

/** One name from some of the run's cells, with its control. A name that is the only one needs none. */
export function useName(key: keyof Cell, cells: Cell[]): [string, ReactNode] {
  const names = namesIn(cells, key);
  const idleLast = useIdleLast();
  const [name, choose] = useChoice(key, key === 'procedure' ? idleLast(names) : names);
  if (key === 'trial') return [name, <TrialStepper trial={name} trials={names} onChange={choose} />];
  const isNeeded = key === 'procedure' || names.length > 1;
  return [
    name,
    isNeeded && <Select label={capitalised(key)} value={name} options={names} onChange={choose} />,
  ];
}

/** A cell that the run has: each list offers only what goes with the choices before it. */
export function useCell(): [Cell, Record<keyof Cell, ReactNode>] {
  const { cells } = useRun();
  const [trial, trials] = useName('trial', cells);
  const ofTrial = cells.filter((cell) => cell.trial === trial);
  const [scenario, scenarios] = useName('scenario', ofTrial);
  const [procedure, procedures] = useName(
    'procedure',
    ofTrial.filter((cell) => cell.scenario === scenario),
  );
  return [
    { trial, scenario, procedure },
    { trial: trials, scenario: scenarios, procedure: procedures },
  ];
}

/** Some of a list, with its control. It is what is left out that is remembered, so a new name is shown. */
export function useSubset(what: string, names: string[]): [string[], ReactNode] {
  const [hidden, hide] = useRemembered<string[]>(`hidden-${what}-${useRun().study}`, []);
  const shown = names.length > 1 ? names.filter((name) => !hidden.includes(name)) : names;
  const choose = (values: string[]): void => hide(names.filter((name) => !values.includes(name)));
  return [
    shown,
    names.length > 1 && (
      <MultiSelect label={capitalised(what)} values={shown} options={names} onChange={choose} />
    ),
  ];
}

const COMPONENTS = [
  { value: 'mature-females', label: 'Mature females' },
  { value: 'one-plus', label: '1+' },
] as const;

const SCALES = [
  { value: 'depletion', label: 'Over K' },
  { value: 'numbers', label: 'Numbers' },
] as const;

export function useMeasure(): [Measure, ReactNode] {
  const [component, setComponent] = useRemembered<Measure['component']>('component', 'mature-females');
  const [scale, setScale] = useRemembered<Measure['scale']>('scale', 'depletion');
  return [
    { component, scale },
    <>
      <Segmented label="Population" value={component} options={COMPONENTS} onChange={setComponent} />
      <Segmented label="Scale" value={scale} options={SCALES} onChange={setScale} />
    </>,
  ];
}
