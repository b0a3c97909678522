import type { Colour, Dash, Marker } from './plot.ts';

export type Paint = Colour | 'grid' | 'paper' | 'lit' | 'lit-fill';

export type Palette = Record<Exclude<Paint, number>, string> & { series: string[] };

/** The hues are Okabe and Ito's, which stay apart under the common kinds of colour blindness. */
export const LIGHT: Palette = {
  ink: '#1b2430',
  muted: '#5d6877',
  actual: '#d55e00',
  followed: '#a8327f',
  grid: '#e4e8ed',
  paper: '#ffffff',
  lit: '#0067a3',
  'lit-fill': '#e1f0f9',
  series: ['#0072b2', '#cf8a00', '#009e73', '#c2639b', '#3fa3dc', '#d55e00', '#7d7a1c', '#5d6877'],
};

export const DARK: Palette = {
  ink: '#e4e9ef',
  muted: '#9aa6b5',
  actual: '#ff8a45',
  followed: '#f58fd0',
  grid: '#2b343f',
  paper: '#171d25',
  lit: '#6cc0f0',
  'lit-fill': '#16344a',
  series: ['#56b4e9', '#f0b034', '#2fc79b', '#e094c0', '#9aa0ff', '#ff8a45', '#e6dc5a', '#9aa6b5'],
};

export function colourOf(paint: Paint, palette: Palette): string {
  return typeof paint === 'number' ? palette.series[paint % palette.series.length] : palette[paint];
}

const DASHES: Dash[] = ['solid', 'dashed', 'dash-dot'];
const MARKERS: Marker[] = ['circle', 'square', 'diamond', 'triangle-up', 'triangle-down', 'cross', 'plus'];

/** The look of the nth series. Dashes and markers tell series apart in print, without colour. */
export function seriesStyle(index: number): { colour: Colour; dash: Dash; marker: Marker } {
  return { colour: index, dash: DASHES[index % DASHES.length], marker: MARKERS[index % MARKERS.length] };
}
