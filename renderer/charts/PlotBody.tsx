import { memo, type ReactNode } from 'react';
import { CartesianGrid, ComposedChart, XAxis, YAxis } from 'recharts';
import { namingShapes } from '../../core/drawing/axes.ts';
import { type Frame, type Scale, TICK_SIZE } from '../../core/drawing/frame.ts';
import { layerShapes } from '../../core/drawing/marks.ts';
import type { Plot } from '../../core/drawing/plot.ts';
import { Shapes, THEMED } from './Shapes.tsx';

type AxisProps = Parameters<typeof XAxis>[0] & Parameters<typeof YAxis>[0];

/** The frame has made room for every tick. Recharts' own labels would measure themselves, at a layout each. */
function axisProps({ low, high, ticks }: Scale, textAnchor: 'middle' | 'end', dy: number): AxisProps {
  return {
    type: 'number',
    domain: [low, high],
    allowDataOverflow: true,
    ticks: ticks.map(({ value }) => value),
    interval: 0,
    tickSize: 4,
    stroke: THEMED.muted,
    tick: ({ x, y, payload }: { x: number | string; y: number | string; payload: { value: number } }) => (
      <text x={x} y={y} dy={dy} textAnchor={textAnchor} fontSize={TICK_SIZE} fill={THEMED.muted}>
        {ticks.find(({ value }) => value === payload.value)?.label}
      </text>
    ),
  };
}

/**
 * Recharts draws the axes and the grid. The marks lie over them as plain paths, the same that a saved file
 * has: a hundred replicates as Recharts lines would take seconds.
 */
export const PlotBody = memo(function PlotBody({ plot, frame }: { plot: Plot; frame: Frame }): ReactNode {
  const { box, inner, x, y } = frame;
  const size = { width: box.width, height: box.height };
  const margin = { top: inner.top, right: box.width - inner.left - inner.width, bottom: 0, left: 0 };
  return (
    <>
      <ComposedChart {...size} margin={margin} accessibilityLayer={false}>
        <CartesianGrid
          vertical={false}
          stroke={THEMED.grid}
          horizontalPoints={y.ticks.map(({ value }) => y.place(value))}
        />
        <XAxis
          {...axisProps(x, 'middle', 10)}
          {...(plot.x.categories && { tick: false })}
          // Without a key, Recharts takes this axis to count the rows of its data.
          dataKey="x"
          height={box.height - inner.top - inner.height}
        />
        <YAxis {...axisProps(y, 'end', 4)} width={inner.left} axisLine={false} tickLine={false} />
      </ComposedChart>
      <svg className="plot-overlay" {...size}>
        <Shapes shapes={namingShapes(plot, frame)} />
        {plot.layers.map((layer, index) => (
          <g key={index} data-layer={layer.label}>
            <Shapes shapes={layerShapes(layer, frame)} />
          </g>
        ))}
      </svg>
    </>
  );
});
