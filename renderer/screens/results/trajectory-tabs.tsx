import type { ReactNode } from 'react';
import { Figures } from '../../charts/Figures.tsx';
import { useFollowed } from '../../charts/FollowField.tsx';
import { useChoice, useRemembered, useRun } from '../../frame/session.ts';
import { useCall } from '../../service/use-call.ts';
import { Segmented } from '../../widgets/fields.tsx';
import { useCell, useMeasure } from './choices.tsx';
import { LaterTable } from './RunTable.tsx';
import { TabPage } from './TabPage.tsx';

const LINES = [
  { value: '0', label: 'Band', description: 'The median, and the 5% to 95% points' },
  { value: '10', label: '10 lines', description: 'The first ten replicates' },
  { value: '100', label: '100 lines', description: 'The first hundred replicates' },
];

export function TrajectoriesTab(): ReactNode {
  const [cell, pickers] = useCell();
  const [measure, measureControls] = useMeasure();
  const [lines, setLines] = useRemembered('lines', '0');
  const [followed, follow] = useFollowed();
  const query = useCall('plots.trajectories', {
    run: useRun().id,
    cell,
    ...measure,
    lines: Number(lines),
    follow: followed,
  });
  const controls = (
    <>
      {pickers.trial}
      {pickers.scenario}
      {pickers.procedure}
      <span className="fill" />
      {measureControls}
      <Segmented label="Replicates" value={lines} options={LINES} onChange={setLines} />
    </>
  );
  return (
    <TabPage controls={controls}>
      <Figures query={query} onFollow={follow} />
    </TabPage>
  );
}

const BY = [
  { value: 'procedure', label: 'Procedures' },
  { value: 'scenario', label: 'Scenarios' },
] as const;

const POINTS = [
  { value: 'p5', label: '5%' },
  { value: 'median', label: 'Median' },
  { value: 'p95', label: '95%' },
] as const;

export function SideBySideTab(): ReactNode {
  const run = useRun();
  const [cell, pickers] = useCell();
  const [measure, measureControls] = useMeasure();
  const varied = BY.filter(({ value }) => run[`${value}s`].length > 1).map(({ value }) => value);
  const [by, setBy] = useChoice('side-by-side', varied.length > 0 ? varied : ['procedure' as const]);
  const [point, setPoint] = useRemembered<(typeof POINTS)[number]['value']>('point', 'median');
  const query = useCall('plots.sideBySide', { run: run.id, cell, ...measure, by, point });
  const held = by === 'procedure' ? 'scenario' : 'procedure';
  const controls = (
    <>
      {varied.length > 1 && <Segmented label="Compare" value={by} options={BY} onChange={setBy} />}
      {pickers.trial}
      {pickers[held]}
      <span className="fill" />
      {measureControls}
      <Segmented label="Point of the replicates" value={point} options={POINTS} onChange={setPoint} />
    </>
  );
  return (
    <TabPage controls={controls}>
      <Figures query={query} />
      {query.data && (
        <LaterTable name="summary" filter={{ trials: [cell.trial], [`${held}s`]: [cell[held]] }} />
      )}
    </TabPage>
  );
}
