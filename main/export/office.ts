/**
 * The zip of XML files that Word and Excel share (ECMA-376, part 2). The XML is written directly, because the
 * libraries for these formats build objects for every cell, and take too long over a full run's tables.
 */
import { posix } from 'node:path';
import { strToU8, type Zippable, zipSync } from 'fflate';
import { element, escapeMarkup } from './markup.ts';

export const SCHEMAS = 'http://schemas.openxmlformats.org';
export const RELATIONSHIPS = `${SCHEMAS}/officeDocument/2006/relationships`;

export interface OfficePart {
  path: string;
  contentType: string;
  /** What it is to the part that refers to it. */
  relation: string;
  content: string | Uint8Array;
}

/** `kind` is the end of its content type, such as `wordprocessingml.styles`. */
export function xmlPart(path: string, kind: string, relation: string, content: string): OfficePart {
  const contentType = `application/vnd.openxmlformats-officedocument.${kind}+xml`;
  return { path, contentType, relation: `${RELATIONSHIPS}/${relation}`, content };
}

/** How the main part refers to the other part at this index. */
export const referenceTo = (index: number): string => `rId${index + 1}`;

function relationships(folder: string, parts: OfficePart[]): string {
  const links = parts.map(({ path, relation }, index) =>
    element('Relationship', {
      Id: referenceTo(index),
      Type: relation,
      Target: posix.relative(`/${folder}`, `/${path}`),
    }),
  );
  return element('Relationships', { xmlns: `${SCHEMAS}/package/2006/relationships` }, links);
}

function properties(title: string): OfficePart {
  const namespaces = {
    'xmlns:cp': `${SCHEMAS}/package/2006/metadata/core-properties`,
    'xmlns:dc': 'http://purl.org/dc/elements/1.1/',
  };
  return {
    path: 'docProps/core.xml',
    contentType: 'application/vnd.openxmlformats-package.core-properties+xml',
    relation: `${SCHEMAS}/package/2006/relationships/metadata/core-properties`,
    content: element('cp:coreProperties', namespaces, [
      element('dc:title', {}, escapeMarkup(title)),
      element('dc:creator', {}, 'Rorqual'),
    ]),
  };
}

export function officeFile(title: string, main: OfficePart, others: OfficePart[]): Uint8Array {
  const roots = [main, properties(title)];
  const parts = [...roots, ...others];
  const types = element('Types', { xmlns: `${SCHEMAS}/package/2006/content-types` }, [
    element('Default', {
      Extension: 'rels',
      ContentType: 'application/vnd.openxmlformats-package.relationships+xml',
    }),
    element('Default', { Extension: 'xml', ContentType: 'application/xml' }),
    ...parts.map(({ path, contentType }) =>
      element('Override', { PartName: `/${path}`, ContentType: contentType }),
    ),
  ]);
  const { dir, base } = posix.parse(main.path);
  const files: Zippable = {};
  for (const { path, content } of [
    { path: '[Content_Types].xml', content: types },
    { path: '_rels/.rels', content: relationships('', roots) },
    { path: `${dir}/_rels/${base}.rels`, content: relationships(dir, others) },
    ...parts,
  ]) {
    // What is not XML is a picture, and is compressed already.
    files[path] =
      typeof content === 'string'
        ? [strToU8(`<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n${content}`), { level: 3 }]
        : [content, { level: 0 }];
  }
  return zipSync(files);
}
