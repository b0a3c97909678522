import { defineConfig } from 'vitest/config';
import common from '../../vitest.config.ts';

export default defineConfig({
  test: { ...common.test, include: ['test/install/*.test.ts'], exclude: [], hookTimeout: 1_200_000 },
});
