import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);

export const manifestPath = require.resolve('eslint-plugin-interface-design/package.json');

export const manifest = require(manifestPath) as { name: string; version: string };
