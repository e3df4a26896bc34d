import { defineConfig } from 'vitest/config';

/** Long sweeps, which `npm run test:slow` runs. */
const SLOW = 'test/**/*.slow.test.ts';

export default defineConfig({
  test: {
    setupFiles: ['test/support/seed.ts', 'src/io/node-platform.ts'],
    // The computer's own fonts must not sway a test.
    env: { GRADE_FONT_FOLDERS: '' },
    maxWorkers: '100%',
    // No test measures time. The limit only ends one that hangs.
    testTimeout: 600_000,
    hookTimeout: 600_000,
    projects: [
      { extends: true, test: { name: 'quick', include: ['test/**/*.test.ts'], exclude: [SLOW] } },
      { extends: true, test: { name: 'slow', include: [SLOW] } },
    ],
  },
});
