import fs from 'node:fs';
import { createRequire } from 'node:module';
import { formatEditedLines, type Job } from './lines.js';

// Reads jobs from standard input, and writes their texts to descriptor 3, where no plugin's logging gets in between.

/** What versions 2 and 3 of Prettier have in common, once their answers are awaited. */
interface Prettier {
  getFileInfo(
    fileName: string,
    options: object,
  ): Promise<{ ignored: boolean; inferredParser: string | null }>;
  resolveConfig(fileName: string, options: object): Promise<{ plugins?: unknown } | null>;
  format(text: string, options: object): Promise<string> | string;
}

async function run(job: Job): Promise<string> {
  const { fileName, before, after } = job;
  const prettier = createRequire(fileName)(job.prettier) as Prettier;
  // Prettier looks for plugins from the working folder.
  process.chdir(job.cwd);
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
  const whole = await prettier.format(after, options);
  if ((await prettier.format(before, options)) === before) return whole;
  // Some of a formatting may be half of a pair of brackets. The same result again shows that the code is the same.
  const partial = formatEditedLines(job, whole);
  const [check] = await Promise.allSettled([(async () => prettier.format(partial, options))()]);
  return check.status === 'fulfilled' && check.value === whole ? partial : after;
}

function usualLineEndOf(text: string): 'crlf' | 'lf' {
  return text.split('\r\n').length > text.split(/(?<!\r)\n/).length ? 'crlf' : 'lf';
}

const jobs = JSON.parse(fs.readFileSync(0, 'utf8')) as Job[];
const texts: string[] = [];
for (const job of jobs) texts.push(await run(job));
fs.writeFileSync(3, JSON.stringify(texts));
