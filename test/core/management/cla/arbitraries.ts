import fc from 'fast-check';
import type { ClaData } from '../../../../core/management/cla/data.ts';

const logUniform = (least: number, most: number) =>
  fc.noBias(fc.integer({ min: 0, max: 1000 })).map((step) => least * (most / least) ** (step / 1000));

/** Histories from a few whales to a million, lightly or heavily caught, with gaps and zero estimates. */
export const histories: fc.Arbitrary<ClaData> = fc
  .record({
    size: logUniform(200, 1e6),
    rate: logUniform(1e-4, 0.04),
    catches: fc.array(logUniform(0.3, 3), { minLength: 1, maxLength: 70, size: 'max' }),
    pause: fc.nat(40),
    surveys: fc.array(fc.tuple(fc.nat(30), logUniform(0.4, 2.5), logUniform(0.08, 1.2)), {
      minLength: 1,
      maxLength: 8,
    }),
    zeros: fc.oneof(
      { weight: 4, arbitrary: fc.constant([]) },
      fc.array(fc.tuple(fc.nat(30), logUniform(0.1, 3)), { maxLength: 3 }),
    ),
  })
  .map(({ size, rate, catches, pause, surveys, zeros }) => {
    const limitYear = 1900 + catches.length + pause;
    return {
      firstCatchYear: 1900,
      catches: catches.map((factor) => size * rate * factor),
      limitYear,
      surveys: surveys.map(([ago, factor, cv]) => ({ year: limitYear - ago, estimate: size * factor, cv })),
      zeroEstimates: zeros.map(([ago, factor]) => ({
        year: limitYear - ago,
        poissonMultiplier: size * factor,
      })),
    };
  });
