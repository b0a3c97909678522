const POWERS_OF_TEN = Float64Array.from({ length: 14 }, (_, power) => Number(`1e${power}`));
const [MINUS, POINT, ZERO] = Buffer.from('-.0');

/** Outside these sizes, which trajectories rarely leave, nine figures do not fit in a 32-bit integer or the table. */
const [SMALLEST, LARGEST] = [1e-4, 1e9];

/**
 * Writes a single-precision number with the fewest decimals that read back as the same number, and returns
 * where it ends. Going through a string would take several times as long, over tens of millions of values.
 */
export function writeSingle(bytes: Buffer, start: number, value: number): number {
  const size = Math.abs(value);
  if (size !== 0 && (size < SMALLEST || size >= LARGEST)) {
    return start + bytes.write(String(Number(value.toPrecision(9))), start, 'latin1');
  }

  let decimals = 0;
  let scaled = Math.round(size);
  while (Math.fround(scaled / POWERS_OF_TEN[decimals]) !== size)
    scaled = Math.round(size * POWERS_OF_TEN[++decimals]);

  let figures = decimals + 1;
  while (scaled >= POWERS_OF_TEN[figures]) figures++;
  if (value < 0) bytes[start++] = MINUS;
  const end = start + figures + (decimals > 0 ? 1 : 0);
  for (let figure = 0, at = end, rest = scaled | 0; figure < figures; figure++) {
    if (figure === decimals && decimals > 0) bytes[--at] = POINT;
    const tens = (rest / 10) | 0;
    bytes[--at] = ZERO + rest - 10 * tens;
    rest = tens;
  }
  return end;
}
