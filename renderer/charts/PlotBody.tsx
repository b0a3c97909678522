import { memo, type ReactNode } from 'react';
import { CartesianGrid, ComposedChart, XAxis, YAxis, ZIndexLayer } from 'recharts';
import { namingShapes } from '../../core/drawing/axes.ts';
import { type Frame, type Scale, TICK_SIZE } from '../../core/drawing/frame.ts';
import { layerShapes } from '../../core/drawing/marks.ts';
import type { Plot } from '../../core/drawing/plot.ts';
import { Shapes, THEMED } from './Shapes.tsx';

/** Above Recharts' grid and axes. */
const MARKS_LAYER = 600;

function axisProps({ low, high, ticks }: Scale): Parameters<typeof XAxis>[0] & Parameters<typeof YAxis>[0] {
  return {
    type: 'number',
    domain: [low, high],
    allowDataOverflow: true,
    ticks: ticks.map(({ value }) => value),
    tickFormatter: (value: number) => ticks.find((tick) => tick.value === value)?.label ?? '',
    // The frame has made room for every tick, so Recharts need not measure them.
    interval: 0,
    tickSize: 4,
    stroke: THEMED.muted,
  };
}

/**
 * Recharts draws the axes and the grid. The marks are plain paths, the same that a saved file has: a
 * hundred replicates as Recharts lines would take seconds.
 */
export const PlotBody = memo(function PlotBody({ plot, frame }: { plot: Plot; frame: Frame }): ReactNode {
  const { box, inner, x, y } = frame;
  const margin = { top: inner.top, right: box.width - inner.left - inner.width, bottom: 0, left: 0 };
  const tick = { fontSize: TICK_SIZE, fill: THEMED.muted };
  return (
    <ComposedChart width={box.width} height={box.height} margin={margin} accessibilityLayer={false}>
      <CartesianGrid
        vertical={false}
        stroke={THEMED.grid}
        horizontalPoints={y.ticks.map(({ value }) => y.place(value))}
      />
      <XAxis
        {...axisProps(x)}
        // Without a key, Recharts takes this axis to count the rows of its data.
        dataKey="x"
        height={box.height - inner.top - inner.height}
        tick={plot.x.categories ? false : tick}
      />
      <YAxis {...axisProps(y)} width={inner.left} tick={tick} axisLine={false} tickLine={false} />
      <ZIndexLayer zIndex={MARKS_LAYER}>
        <Shapes shapes={namingShapes(plot, frame)} />
        {plot.layers.map((layer, index) => (
          <g key={index} data-layer={layer.label}>
            <Shapes shapes={layerShapes(layer, frame)} />
          </g>
        ))}
      </ZIndexLayer>
    </ComposedChart>
  );
});
