import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    setupFiles: ['test/support/seed.ts', 'src/io/node-platform.ts'],
    maxWorkers: '100%',
    // No test measures time. The limit only ends one that hangs.
    testTimeout: 240_000,
    hookTimeout: 240_000,
  },
});
