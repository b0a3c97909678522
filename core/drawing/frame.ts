import { clamp } from '../numerics/arrays.ts';
import type { Plot } from './plot.ts';
import { axisTitle, extentOf, type Ruler, rulerOf } from './scale.ts';
import { type Box, segment, type Shape, type TextShape, textWidth, wrap } from './shapes.ts';

export const TICK_SIZE = 11;
export const TITLE_SIZE = 11.5;
const TITLE_LINE = 14;
const SLANT = -40;

export interface Scale extends Ruler {
  /** From a value to a pixel. A value beyond the range is held at its edge. */
  place(value: number): number;
  valueAt(pixel: number): number;
}

/** Where a plot's data go within its box, and how values map there. */
export interface Frame {
  box: Box;
  inner: Box;
  x: Scale;
  y: Scale;
  /** The slant of the horizontal axis's labels, where they would not fit upright. */
  angle: number;
  yTitle: string[];
}

function scaleOf(ruler: Ruler, start: number, length: number): Scale {
  const { low, high } = ruler;
  return {
    ...ruler,
    place: (value) => start + length * clamp((value - low) / (high - low), 0, 1),
    valueAt: (pixel) => low + ((pixel - start) / length) * (high - low),
  };
}

const widest = ({ ticks }: Ruler): number =>
  Math.max(0, ...ticks.map(({ label }) => textWidth(label, TICK_SIZE)));

export function frameOf(plot: Plot, box: Box): Frame {
  const yCount = clamp(Math.round((box.height - 50) / 21), 5, 10);
  const y = rulerOf(plot.y, extentOf(plot.layers, 'y', plot.y.include), yCount);
  const yTitle = wrap(axisTitle(plot.y), TITLE_SIZE, box.height - 16);
  let left = Math.ceil(yTitle.length * TITLE_LINE + 12 + Math.max(widest(y), 18));

  const extent = extentOf(plot.layers, 'x', plot.x.include);
  const room = box.width - left - 14;
  let xCount = clamp(Math.round(room / 32), 3, 12);
  let x = rulerOf(plot.x, extent, xCount);
  const spacing = (): number =>
    x.ticks.length > 1 ? (room * (x.ticks[1].value - x.ticks[0].value)) / (x.high - x.low) : room;
  const isCrowded = (): boolean => widest(x) + (plot.x.categories ? 4 : 12) > spacing();
  while (!plot.x.categories && isCrowded() && xCount > 2) x = rulerOf(plot.x, extent, --xCount);

  const angle = !isCrowded() ? 0 : spacing() < 18 ? -90 : SLANT;
  const radians = (-angle * Math.PI) / 180;
  const labels = Math.min(widest(x) * Math.sin(radians), box.height * 0.35);
  if (angle === SLANT) {
    const overhang = textWidth(x.ticks[0].label, TICK_SIZE) * Math.cos(radians) - spacing() / 2;
    left = Math.max(left, Math.ceil(Math.min(overhang, box.width / 4)));
  }
  const beyondLast = (room * (x.high - (x.ticks.at(-1)?.value ?? x.high))) / (x.high - x.low);
  const right = Math.ceil(Math.max(10, angle ? 0 : widest(x) / 2 + 2 - beyondLast));
  const bottom = Math.ceil(labels) + (angle === 0 ? 38 : 32);
  const inner = {
    left: box.left + left,
    top: box.top + 8,
    width: box.width - left - right,
    height: box.height - 8 - bottom,
  };
  return {
    box,
    inner,
    x: scaleOf(x, inner.left, inner.width),
    y: scaleOf(y, inner.top + inner.height, -inner.height),
    angle,
    yTitle,
  };
}

/** Lines between the categories, where several points share each. */
function dividers({ x: { categories = [] }, layers }: Plot, { inner, x }: Frame): Shape[] {
  const isShared = layers.some(
    (layer) => layer.kind === 'points' && layer.points.some((point) => !Number.isInteger(point.x)),
  );
  const edges = categories.slice(1).map((_, index) => x.place(index + 0.5));
  const path = edges.map((edge) => segment(edge, inner.top, edge, inner.top + inner.height)).join('');
  return isShared && path ? [{ kind: 'path', path, stroke: 'grid' }] : [];
}

/** What goes behind the marks however the axes are drawn: their titles, and any dividers. */
export function backdropShapes(plot: Plot, frame: Frame): Shape[] {
  const { box, inner, yTitle } = frame;
  const title = { kind: 'text', size: TITLE_SIZE, fill: 'muted', anchor: 'middle' } as const;
  const longest = Math.max(...yTitle.map((line) => textWidth(line, TITLE_SIZE)));
  const middle = Math.max(inner.top + inner.height / 2, box.top + longest / 2);
  return [
    ...dividers(plot, frame),
    { ...title, x: inner.left + inner.width / 2, y: box.top + box.height - 5, text: axisTitle(plot.x) },
    ...yTitle.map((text, line) => ({
      ...title,
      x: box.left + 11 + line * TITLE_LINE,
      y: middle,
      text,
      angle: -90,
    })),
  ];
}

/** The grid, the foot and the ticks' labels, for a plot that is drawn without a chart library. */
export function axisShapes({ inner, x, y, angle }: Frame): Shape[] {
  const [right, foot] = [inner.left + inner.width, inner.top + inner.height];
  const label = { kind: 'text', size: TICK_SIZE, fill: 'muted' } as const;
  const grid = y.ticks.map(({ value }) => segment(inner.left, y.place(value), right, y.place(value)));
  const marks = x.ticks.map(({ value }) => segment(x.place(value), foot, x.place(value), foot + 4));
  return [
    { kind: 'path', path: grid.join(''), stroke: 'grid' },
    { kind: 'path', path: segment(inner.left, foot, right, foot) + marks.join(''), stroke: 'muted' },
    ...y.ticks.map(({ value, label: text }): TextShape => ({
      ...label,
      x: inner.left - 5,
      y: y.place(value) + 4,
      text,
      anchor: 'end',
    })),
    ...x.ticks.map(({ value, label: text }): TextShape => ({
      ...label,
      x: x.place(value) + (angle ? 4 : 0),
      y: foot + (angle === 0 ? 16 : angle === SLANT ? 13 : 7),
      text,
      anchor: angle ? 'end' : 'middle',
      angle,
    })),
  ];
}
