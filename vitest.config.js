import { defineConfig } from 'vitest/config';

const shared = {
  // The tests run the built package as Node loads it for users.
  server: { deps: { external: [/\/dist\//] } },
  testTimeout: 300_000,
  hookTimeout: 600_000,
};

export default defineConfig({
  test: {
    // The main process only waits.
    maxWorkers: '100%',
    projects: [
      { test: { ...shared, name: 'offline', include: ['test/**/*.test.js'], exclude: ['test/install/**'] } },
      // These install the packed plugin beside real tools from the registry.
      {
        test: {
          ...shared,
          name: 'install',
          include: ['test/install/*.test.js'],
          globalSetup: 'test/install/pack.js',
        },
      },
    ],
  },
});
