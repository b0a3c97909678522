import { oneLine } from './print.ts';

export type Attributes = Record<string, string | number | false | undefined>;

export function escapeMarkup(text: string): string {
  return oneLine(text).replace(/[&<>"']/g, (letter) => `&#${letter.charCodeAt(0)};`);
}

/** An element of HTML or XML. Its content is markup already. An attribute with no value is left out. */
export function element(tag: string, attributes: Attributes = {}, content: string | string[] = ''): string {
  let start = tag;
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === 'number') start += ` ${name}="${value}"`;
    else if (value) start += ` ${name}="${escapeMarkup(value)}"`;
  }
  return `<${start}>${typeof content === 'string' ? content : content.join('')}</${tag}>`;
}
