import { defineConfig } from 'vitest/config';

const shared = {
  // The tests run the built package as Node loads it for users.
  server: { deps: { external: [/\/dist\//] } },
  chaiConfig: { truncateThreshold: 1000 },
  testTimeout: 300_000,
  hookTimeout: 600_000,
};

/** With `--mode source`, the tests import the source in place of the build. */
const source = {
  resolve: {
    alias: [
      {
        find: /^eslint-plugin-interface-design$/,
        replacement: `${import.meta.dirname}/lib/hosts/eslint/plugin.ts`,
      },
      { find: /^.*\/dist\/((?:lib|rules)\/.*)\.js$/, replacement: `${import.meta.dirname}/$1.ts` },
    ],
  },
  test: { ...shared, exclude: ['test/hosts/install/**'], include: ['test/**/*.test.ts'] },
};

const built = {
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
};

export default defineConfig(({ mode }) => (mode === 'source' ? source : built));
