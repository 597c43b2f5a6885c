// The config of one benchmark run. Only what a variant needs is loaded, since loading is part of its cost.
// It is JavaScript, so that the timed process needs no loader.
import fs from 'node:fs';
import parser from '@typescript-eslint/parser';

const [typing, rules] = process.env.BENCH_VARIANT.split(' ');
const design = async () => (await import('eslint-plugin-interface-design')).default;
const RULES = {
  // The baseline: what ESLint itself charges for running any rule at all.
  idle: () => [
    { plugins: { bench: { rules: { idle: { create: () => ({}) } } } }, rules: { 'bench/idle': 'error' } },
  ],
  recommended: async () => [(await design()).configs.recommended],
  strict: async () => [(await design()).configs.strict],
  defects: async () => [(await design()).configs.defects],
  recommendedTypeChecked: async () => (await import('typescript-eslint')).configs.recommendedTypeChecked,
  sonarjs: async () => [(await import('eslint-plugin-sonarjs')).default.configs.recommended],
};
const parserOptions = typing === 'typed' ? { projectService: true, tsconfigRootDir: process.cwd() } : {};

process.on('exit', () => console.error(`\npeak ${process.resourceUsage().maxRSS}`));

if (process.env.BENCH_CALLS) {
  let calls = 0;
  for (const name of ['statSync', 'lstatSync', 'readdirSync', 'readFileSync', 'existsSync']) {
    const call = fs[name];
    fs[name] = (...args) => (calls++, call(...args));
  }
  // Each worker loads this config, and its own stderr is closed before it exits.
  process.on('exit', () => fs.writeSync(2, `\ncalls ${calls}\n`));
}

export default [
  ...(await RULES[rules]()),
  { files: ['**/*.{ts,tsx,js}'], languageOptions: { parser, parserOptions } },
];
