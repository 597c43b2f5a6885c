import path from 'node:path';
import parser from '@typescript-eslint/parser';
import { ESLint } from 'eslint';
import design from 'eslint-plugin-interface-design';

/** One rule that does nothing, as a baseline. */
const IDLE = {
  plugins: { idle: { rules: { idle: { create: () => ({}) } } } },
  rules: { 'idle/idle': 'error' },
};

/** An ESLint for a folder, with the plugin alone. `parser` is `plain`, `typed` or `espree`. */
export function eslintFor(
  cwd,
  { preset = 'recommended', parser: kind = 'plain', config = {}, ...options } = {},
) {
  const parserOptions = kind === 'typed' ? { projectService: true, tsconfigRootDir: cwd } : {};
  return new ESLint({
    cwd,
    overrideConfigFile: true,
    allowInlineConfig: false,
    overrideConfig: [
      kind === 'espree'
        ? {}
        : { files: ['**/*.{ts,tsx,mts,js}'], languageOptions: { parser, parserOptions } },
      preset === 'idle' ? IDLE : design.configs[preset],
      config,
    ],
    ...options,
  });
}

/** ESLint's messages in one list, each with its `file` and its `rule` without the namespace. */
export function reportsOf(results, root) {
  return results.flatMap(({ filePath, messages }) =>
    messages.map((message) => ({
      ...message,
      file: path.relative(root, filePath),
      rule: message.ruleId?.split('/').at(-1) ?? message.message,
    })),
  );
}

export async function lint(root, options, patterns = ['.']) {
  return reportsOf(await eslintFor(root, options).lintFiles(patterns), root);
}

/** The autofix and the suggestions of a report, each with a `label`. */
export function editsOf({ fix, suggestions = [] }) {
  return [
    ...(fix ? [{ ...fix, label: 'fix' }] : []),
    ...suggestions.map(({ desc, fix }) => ({ ...fix, label: desc })),
  ];
}

/** ESLint's offsets do not count a byte-order mark. */
export function applyEdit(source, { range, text }) {
  const shift = source.startsWith('\uFEFF') ? 1 : 0;
  return source.slice(0, range[0] + shift) + text + source.slice(range[1] + shift);
}
