import type { IParagraphStyleOptions, IStylesOptions } from 'docx';
import { TONE_FILLS } from './print.ts';

const ALIGNMENTS = ['left', 'center', 'right'] as const;
const TABLE_FONT_SIZES = [7, 8, 9];

/** Word measures lengths in twentieths of a point, and type in halves. */
export const twips = (points: number): number => Math.round(20 * points);

export function cellStyle(fontSize: number, alignment: (typeof ALIGNMENTS)[number]): string {
  return `Table${fontSize}${alignment}`;
}

function look(
  size: number,
  before: number,
  after: number,
  paragraph = {},
  run = {},
): Pick<IParagraphStyleOptions, 'run' | 'paragraph'> {
  return {
    run: { size: 2 * size, color: '000000', ...run },
    paragraph: { spacing: { before: twips(before), after: twips(after) }, ...paragraph },
  };
}

/** Named styles, so that an editor can restyle the whole document at once. */
export const STYLES: IStylesOptions = {
  default: {
    document: { run: { font: 'Times New Roman', size: 20, language: { value: 'en-GB' } } },
    title: look(20, 0, 4, {}, { bold: true }),
    heading1: look(13, 16, 4, { keepNext: true, outlineLevel: 0 }, { bold: true }),
    heading2: look(11, 12, 4, { keepNext: true, outlineLevel: 1 }, { bold: true }),
  },
  paragraphStyles: [
    { id: 'Subtitle', name: 'Subtitle', ...look(12, 0, 12) },
    { id: 'BodyText', name: 'Body Text', ...look(10, 0, 6) },
    {
      id: 'Warning',
      name: 'Warning',
      ...look(
        10,
        0,
        6,
        { shading: { type: 'clear', color: 'auto', fill: TONE_FILLS.caution } },
        { bold: true },
      ),
    },
    { id: 'TableCaption', name: 'Table Caption', ...look(9, 12, 4, { keepNext: true, keepLines: true }) },
    { id: 'Caption', name: 'caption', ...look(9, 2, 10, { keepLines: true }) },
    { id: 'Figure', name: 'Figure', ...look(10, 6, 0, { alignment: 'center' }) },
    { id: 'TableNote', name: 'Table Note', ...look(8, 2, 0) },
    { id: 'Footer', name: 'footer', ...look(8, 0, 0, { alignment: 'center' }) },
    ...TABLE_FONT_SIZES.flatMap((size) =>
      ALIGNMENTS.map((alignment) => ({
        id: cellStyle(size, alignment),
        name: `Table ${size} ${alignment}`,
        ...look(size, 0.75, 0.75, { alignment }),
      })),
    ),
  ],
};
