import {
  Document as WordDocument,
  Footer,
  HeadingLevel,
  ImageRun,
  Packer,
  PageNumber,
  Paragraph,
  type Table as WordTable,
  TextRun,
} from 'docx';
import type { Drawing } from '../../core/drawing/shapes.ts';
import { toSvg } from '../../core/drawing/svg.ts';
import { footnotes } from '../../core/tables/display.ts';
import { type Block, captionLead, type Document } from './document.ts';
import { PAGE, setOnPaper, textWidthOfPage } from './paper.ts';
import { oneLine, printedRows } from './print.ts';
import { STYLES, twips } from './word-styles.ts';
import { wordTable } from './word-table.ts';

/** Content for pages of one orientation. A heading has none of its own, and goes with what follows it. */
interface Stretch {
  landscape?: boolean;
  children: (Paragraph | WordTable)[];
}

const PIXELS_PER_POINT = 4 / 3;
/** Leaves room on the page for a heading and a caption. */
const TALLEST_FIGURE = textWidthOfPage(true) - 90;

const paragraph = (style: string, text: string): Paragraph => new Paragraph({ style, text: oneLine(text) });

function caption(style: string, lead: string, text: string): Paragraph {
  return new Paragraph({
    style,
    children: [new TextRun({ text: oneLine(lead), bold: true }), new TextRun(` ${oneLine(text)}`)],
  });
}

/** Word 2016 and later show the SVG. Older programs show the PNG. */
async function picture(drawing: Drawing, keepNext: boolean): Promise<Paragraph> {
  const { rasterise } = await import('./rasterise.ts');
  const { width, height } = drawing;
  const scale = PIXELS_PER_POINT * Math.min(textWidthOfPage(false) / width, TALLEST_FIGURE / height);
  const title = oneLine(drawing.title);
  const image = new ImageRun({
    type: 'svg',
    data: Buffer.from(toSvg(drawing)),
    fallback: { type: 'png', data: await rasterise(drawing) },
    transformation: { width: width * scale, height: height * scale },
    altText: { name: title, description: title },
  });
  return new Paragraph({ style: 'Figure', keepNext, children: [image] });
}

function tableStretch({ table, label }: Extract<Block, { kind: 'table' }>): Stretch {
  const rows = printedRows(table);
  const setting = setOnPaper(table.columns, rows);
  const lead = captionLead(label, table.title);
  return {
    landscape: setting.landscape,
    children: [
      ...setting.parts.flatMap((part, index) => [
        caption('TableCaption', lead, index === 0 ? table.caption : 'Further columns.'),
        ...(rows.length > 0 ? [wordTable(part, rows, setting)] : []),
      ]),
      ...footnotes(table).map((note) => paragraph('TableNote', note)),
    ],
  };
}

async function stretchOf(block: Block): Promise<Stretch> {
  switch (block.kind) {
    case 'heading': {
      const heading = block.level === 1 ? HeadingLevel.HEADING_1 : HeadingLevel.HEADING_2;
      return {
        children: [new Paragraph({ heading, text: oneLine(block.text), pageBreakBefore: block.newPage })],
      };
    }
    case 'paragraph':
      return { landscape: false, children: [paragraph(block.warning ? 'Warning' : 'BodyText', block.text)] };
    case 'table':
      return tableStretch(block);
    case 'figure': {
      const { sheets, label, title } = block;
      const pictures = await Promise.all(
        sheets.map((sheet, index) => picture(sheet, index === sheets.length - 1)),
      );
      return {
        landscape: false,
        children: [...pictures, caption('Caption', captionLead(label, title), block.caption)],
      };
    }
  }
}

/** Joins neighbours that share an orientation. */
function sectionsOf(stretches: Stretch[]): Stretch[] {
  const sections: Stretch[] = [];
  for (const { landscape, children } of stretches.toReversed()) {
    const next = sections.at(0);
    if (next && (landscape ?? next.landscape) === next.landscape) next.children.unshift(...children);
    else sections.unshift({ landscape, children: [...children] });
  }
  return sections;
}

export async function documentAsWord({
  name,
  title,
  subtitle,
  footer,
  blocks,
}: Document): Promise<Uint8Array> {
  const stretches: Stretch[] = [
    { children: title ? [new Paragraph({ heading: HeadingLevel.TITLE, text: oneLine(title) })] : [] },
    { children: subtitle ? [paragraph('Subtitle', subtitle)] : [] },
    ...(await Promise.all(blocks.map(stretchOf))),
  ];

  const footerOf = (text: string): Footer => {
    const run = new TextRun({ children: [`${oneLine(text)} Page `, PageNumber.CURRENT] });
    return new Footer({ children: [new Paragraph({ style: 'Footer', children: [run] })] });
  };
  const margin = twips(PAGE.margin);
  const sections = sectionsOf(stretches).map(({ landscape, children }) => ({
    properties: {
      page: {
        size: { orientation: landscape ? ('landscape' as const) : ('portrait' as const) },
        margin: { top: margin, right: margin, bottom: margin, left: margin, footer: margin / 2 },
      },
    },
    ...(footer && { footers: { default: footerOf(footer) } }),
    children,
  }));
  return Packer.toBuffer(
    new WordDocument({
      title: oneLine(name),
      creator: 'Rorqual',
      lastModifiedBy: 'Rorqual',
      styles: STYLES,
      sections,
    }),
  );
}
