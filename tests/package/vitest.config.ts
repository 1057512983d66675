import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['tests/package/*.test.ts'],
    testTimeout: 120_000,
    // An install from git fetches every development dependency, and builds.
    hookTimeout: 600_000,
  },
});
