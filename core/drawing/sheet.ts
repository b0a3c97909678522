import { axisShapes, axisTitleShapes, frameOf } from './frame.ts';
import { drawLegend } from './legend.ts';
import { layerShapes } from './marks.ts';
import type { Figure, Plot } from './plot.ts';
import { type Box, type Drawing, type Shape, wrap } from './shapes.ts';

const MARGIN = 10;
const GAP = 10;
const ROWS_PER_SHEET = 4;

function bodyShapes(plot: Plot, box: Box): Shape[] {
  const frame = frameOf(plot, box);
  const marks = plot.layers.flatMap((layer) => layerShapes(layer, frame));
  return [...axisShapes(frame), ...axisTitleShapes(plot, frame), ...marks];
}

function heading(lines: string[], x: number, top: number, size: number, bold: boolean): Shape[] {
  const fill = bold ? 'ink' : 'muted';
  return lines.map((text, line) => ({
    kind: 'text',
    x,
    y: top + size + line * (size + 3),
    text,
    size,
    fill,
    bold,
  }));
}

/** One plot that stands alone, with its title, what it is of, and its legend. */
export function drawPlot(plot: Plot, size = { width: plot.wide ? 960 : 640, height: 380 }): Drawing {
  const width = size.width - 2 * MARGIN;
  const [title, context] = [wrap(plot.title, 14, width), plot.context ? wrap(plot.context, 11.5, width) : []];
  const contextTop = MARGIN + title.length * 17;
  const top = contextTop + context.length * 14.5 + 6;
  const legend = drawLegend([plot], { left: MARGIN, top: top + size.height + 4, width });
  return {
    title: [plot.title, plot.context].filter(Boolean).join(': '),
    width: size.width,
    height: Math.ceil(top + size.height + legend.height + MARGIN),
    shapes: [
      ...heading(title, MARGIN, MARGIN, 14, true),
      ...heading(context, MARGIN, contextTop, 11.5, false),
      ...bodyShapes(plot, { left: MARGIN, top, width, height: size.height }),
      ...legend.shapes,
    ],
  };
}

function chunks<Item>(items: Item[], size: number): Item[][] {
  return items.flatMap((_, index) => (index % size === 0 ? [items.slice(index, index + size)] : []));
}

/** A figure's plots in a grid under one legend, on as many sheets as it takes for each to fit a page. */
export function drawFigure(figure: Figure, width = 720, columns?: number): Drawing[] {
  const { plots } = figure;
  const across = columns ?? figure.columns ?? (plots.length > 4 ? 3 : 2);
  const count = plots.some((plot) => plot.wide) ? 1 : Math.min(across, plots.length, columns ?? 3);
  const panelWidth = (width - 2 * MARGIN - (count - 1) * GAP) / count;
  const panelHeight = count === 1 ? 250 : count === 2 ? 190 : 170;

  return chunks(plots, count * (count === 1 ? ROWS_PER_SHEET - 1 : ROWS_PER_SHEET)).map((sheet) => {
    const legend = drawLegend(sheet, { left: MARGIN, top: MARGIN, width: width - 2 * MARGIN });
    const shapes = legend.shapes;
    let top = MARGIN + legend.height + 4;
    for (const row of chunks(sheet, count)) {
      const titles = row.map((plot) => wrap(plot.title, 12, panelWidth));
      const titleHeight = 15 * Math.max(...titles.map((lines) => lines.length));
      for (const [column, plot] of row.entries()) {
        const left = MARGIN + column * (panelWidth + GAP);
        shapes.push(...heading(titles[column], left, top, 12, true));
        shapes.push(
          ...bodyShapes(plot, { left, top: top + titleHeight, width: panelWidth, height: panelHeight }),
        );
      }
      top += titleHeight + panelHeight + GAP;
    }
    return { title: figure.title, width, height: Math.ceil(top), shapes };
  });
}
