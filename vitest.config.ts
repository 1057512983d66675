import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['{core,nodes,host,renderer,electron,scripts,example-plugins,tests}/**/*.test.{ts,tsx}'],
    testTimeout: 60_000,
    hookTimeout: 60_000,
  },
});
