import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['{core,nodes,host,renderer,electron,scripts,example-plugins,tests}/**/*.test.{ts,tsx}'],
    // Loading mathjs anew for each file would take longer than the tests.
    isolate: false,
    exclude: ['tests/package/**', '**/node_modules/**'],
    testTimeout: 60_000,
    hookTimeout: 60_000,
  },
});
