import { execFileSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { formatEditedLines, type Job } from './lines.js';

/** What versions 2 and 3 of Prettier have in common, once their answers are awaited. */
interface Prettier {
  getFileInfo(
    fileName: string,
    options: object,
  ): Promise<{ ignored: boolean; inferredParser: string | null }>;
  resolveConfig(fileName: string, options: object): Promise<{ plugins?: unknown } | null>;
  format(text: string, options: object): Promise<string> | string;
}

export async function formattedByPrettier(job: Job, entry: string): Promise<string> {
  const { fileName, after } = job;
  const prettier = createRequire(fileName)(entry) as Prettier;
  // Version 2 takes only one such file at a time.
  for (const ignorePath of job.ignoreFiles) {
    if ((await prettier.getFileInfo(fileName, { ignorePath, resolveConfig: false })).ignored) return after;
  }
  const config = await prettier.resolveConfig(fileName, { editorconfig: true });
  const { inferredParser } = await prettier.getFileInfo(fileName, {
    plugins: config?.plugins,
    resolveConfig: true,
  });
  if (!inferredParser) return after;
  // Git may have given this checkout other line ends than the config asks for.
  const options = { ...config, filepath: fileName, endOfLine: usualLineEndOf(after) };
  return formatEdits(job, async (text) => prettier.format(text, options));
}

export function formattedByBiome(job: Job, entry: string): Promise<string> {
  const command = [
    entry,
    'format',
    `--line-ending=${usualLineEndOf(job.after)}`,
    `--stdin-file-path=${job.fileName}`,
  ];
  const run = (input: string): string =>
    execFileSync(process.execPath, command, { input, encoding: 'utf8', maxBuffer: Infinity, stdio: 'pipe' });
  return formatEdits(job, (text) => Promise.resolve(text).then(run));
}

async function formatEdits(job: Job, format: (text: string) => Promise<string>): Promise<string> {
  const { before, after } = job;
  const whole = await format(after);
  if (before === '' || (await format(before)) === before) return whole;
  // Some of a formatting may be half of a pair of brackets. The same result again shows that the code is the same.
  const partial = formatEditedLines(job, whole);
  const [check] = await Promise.allSettled([format(partial)]);
  return check.status === 'fulfilled' && check.value === whole ? partial : after;
}

function usualLineEndOf(text: string): 'crlf' | 'lf' {
  return text.split('\r\n').length > text.split(/(?<!\r)\n/).length ? 'crlf' : 'lf';
}
