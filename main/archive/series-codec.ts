/**
 * Lossless compression of yearly series. Read as integers, the bits of a smooth series of floats are
 * smooth too, so their second differences are small. Each is zigzag-coded and written seven bits to a
 * byte, low bits first. A constant stretch takes a byte a year, and a population about two.
 */

/** Processors differ in which NaN they make, and equal results must have equal bytes. */
const CANONICAL_NAN = 0x7fc00000;
const MOST_BYTES_EACH = 5;

let scratch = new Uint8Array(0);

export function encodeSeries(series: Float32Array): Uint8Array {
  if (scratch.length < series.length * MOST_BYTES_EACH)
    scratch = new Uint8Array(series.length * MOST_BYTES_EACH);
  const bytes = scratch;
  const words = new Int32Array(series.buffer, series.byteOffset, series.length);
  let size = 0;
  let last = 0;
  let slope = 0;
  for (let index = 0; index < words.length; index++) {
    const word = Number.isNaN(series[index]) ? CANONICAL_NAN : words[index];
    const bend = (word - last - slope) | 0;
    slope = (word - last) | 0;
    last = word;
    let zigzag = (bend << 1) ^ (bend >> 31);
    for (; (zigzag & ~0x7f) !== 0; zigzag >>>= 7) bytes[size++] = zigzag | 0x80;
    bytes[size++] = zigzag;
  }
  return bytes.slice(0, size);
}

export function decodeSeries(bytes: Uint8Array): Float32Array {
  let length = 0;
  for (let position = 0; position < bytes.length; position++) length += 1 - (bytes[position] >> 7);
  const words = new Int32Array(length);
  let position = 0;
  let last = 0;
  let slope = 0;
  for (let index = 0; index < length; index++) {
    let byte = bytes[position++];
    let zigzag = byte & 0x7f;
    for (let shift = 7; byte >= 0x80; shift += 7) {
      byte = bytes[position++];
      zigzag |= (byte & 0x7f) << shift;
    }
    slope = (slope + ((zigzag >>> 1) ^ -(zigzag & 1))) | 0;
    last = (last + slope) | 0;
    words[index] = last;
  }
  return new Float32Array(words.buffer);
}
