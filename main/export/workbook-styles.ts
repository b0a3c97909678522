import type { Alignment } from './fit.ts';
import { element } from './markup.ts';
import { TONE_FILLS } from './print.ts';

const FONTS = {
  plain: '<sz val="10"/>',
  bold: '<b/><sz val="10"/>',
  heading: '<b/><i/><sz val="10"/>',
  title: '<b/><sz val="12"/>',
  note: '<sz val="9"/><color rgb="FF55616D"/>',
};

type Rule = 'thin' | 'hair';

export interface CellStyle {
  font?: keyof typeof FONTS;
  tone?: keyof typeof TONE_FILLS;
  format?: string;
  alignment?: Alignment;
  /** Headings sit at the foot of their row, and everything else at its top. */
  isHeading?: boolean;
  wrap?: boolean;
  top?: Rule;
  bottom?: Rule;
  left?: Rule;
}

/** Excel keeps the numbers below this for its own formats. */
const FIRST_FORMAT = 164;

/** Gives each distinct item a number, in order of first use. */
export class Numbering {
  private readonly numbers = new Map<string, number>();

  constructor(...first: string[]) {
    first.forEach((item) => this.of(item));
  }

  of(item: string): number {
    const number = this.numbers.get(item) ?? this.numbers.size;
    this.numbers.set(item, number);
    return number;
  }

  get items(): string[] {
    return [...this.numbers.keys()];
  }
}

const fontOf = (name: keyof typeof FONTS): string => `<font>${FONTS[name]}<name val="Calibri"/></font>`;
const fillOf = (patternType: string, colour = ''): string =>
  element('fill', {}, element('patternFill', { patternType }, colour));
const borderOf = ({ left, top, bottom }: CellStyle): string =>
  element(
    'border',
    {},
    Object.entries({ left, right: undefined, top, bottom }).map(([side, style]) =>
      element(side, { style }, style === 'hair' ? '<color rgb="FF8A949E"/>' : ''),
    ),
  );

/** The looks that a workbook's cells use. */
export class WorkbookStyles {
  private readonly known = new Map<string, number>();
  private readonly formats = new Numbering();
  private readonly fonts = new Numbering(fontOf('plain'));
  // Excel takes the first two fills to be these, whatever the file says.
  private readonly fills = new Numbering(fillOf('none'), fillOf('gray125'));
  private readonly borders = new Numbering(borderOf({}));
  private readonly looks = new Numbering('<xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>');

  numberOf(style: CellStyle): number {
    const key = JSON.stringify(style);
    const number = this.known.get(key) ?? this.looks.of(this.lookOf(style));
    this.known.set(key, number);
    return number;
  }

  private lookOf(style: CellStyle): string {
    const { font = 'plain', tone, format, alignment, isHeading, wrap } = style;
    const attributes = {
      numFmtId: format === undefined ? 0 : FIRST_FORMAT + this.formats.of(format),
      fontId: this.fonts.of(fontOf(font)),
      fillId: tone ? this.fills.of(fillOf('solid', `<fgColor rgb="FF${TONE_FILLS[tone]}"/>`)) : 0,
      borderId: this.borders.of(borderOf(style)),
      xfId: 0,
      ...{ applyNumberFormat: 1, applyFont: 1, applyFill: 1, applyBorder: 1, applyAlignment: 1 },
    };
    const placing = { horizontal: alignment, vertical: isHeading ? 'bottom' : 'top', wrapText: wrap && 1 };
    return element('xf', attributes, element('alignment', placing));
  }

  /** The content of the style sheet. */
  toMarkup(): string[] {
    const list = (tag: string, items: string[]): string =>
      items.length > 0 ? element(tag, { count: items.length }, items) : '';
    const formats = this.formats.items.map((formatCode, index) =>
      element('numFmt', { numFmtId: FIRST_FORMAT + index, formatCode }),
    );
    return [
      list('numFmts', formats),
      list('fonts', this.fonts.items),
      list('fills', this.fills.items),
      list('borders', this.borders.items),
      list('cellStyleXfs', ['<xf numFmtId="0" fontId="0" fillId="0" borderId="0"/>']),
      list('cellXfs', this.looks.items),
      list('cellStyles', ['<cellStyle name="Normal" xfId="0" builtinId="0"/>']),
    ];
  }
}
