import { readFile } from 'node:fs/promises';
import { extname, join } from 'node:path';

const CONTENT_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.woff2': 'font/woff2',
};

const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "font-src 'self'",
  "connect-src 'self'",
  // A plot is saved as PNG by drawing its SVG as an image.
  "img-src 'self' data: blob:",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

/** Sent with everything that either front serves. */
export const SECURITY_HEADERS = {
  'Content-Security-Policy': CONTENT_SECURITY_POLICY,
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Resource-Policy': 'same-origin',
  'Referrer-Policy': 'same-origin',
  'X-Content-Type-Options': 'nosniff',
  'X-DNS-Prefetch-Control': 'off',
};

/** The build gives its files plain names. Allowing no others leaves no way out of the folder. */
const PLAIN_PATH = /^([\w-]+\/)*[\w-][\w.-]*$/;

export interface Asset {
  type: string;
  content: Buffer<ArrayBuffer>;
}

/** A file of the built renderer, by its path within it; the empty path is the page itself. */
export async function readAsset(folder: string, path: string): Promise<Asset | undefined> {
  const name = path || 'index.html';
  const type = CONTENT_TYPES[extname(name)];
  if (!type || !PLAIN_PATH.test(name)) return undefined;
  const content = await readFile(join(folder, name)).catch(() => undefined);
  return content && { type, content };
}
