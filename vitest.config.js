import { defineConfig } from 'vitest/config';

const shared = {
  // The tests run the built package as Node loads it for users.
  server: { deps: { external: [/\/dist\//] } },
  chaiConfig: { truncateThreshold: 1000 },
  testTimeout: 300_000,
  hookTimeout: 600_000,
};

export default defineConfig({
  test: {
    // The main process only waits.
    maxWorkers: '100%',
    projects: [
      {
        test: {
          ...shared,
          name: 'offline',
          include: ['test/**/*.test.ts'],
          exclude: ['test/hosts/install/**'],
        },
      },
      // These install the packed plugin beside real tools from the registry.
      {
        test: {
          ...shared,
          name: 'install',
          include: ['test/hosts/install/*.test.ts'],
          globalSetup: 'test/hosts/install/pack.ts',
        },
      },
    ],
  },
});
