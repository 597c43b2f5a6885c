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
  resolveConfig(fileName: string, options: object): Promise<object | null>;
  format(text: string, options: object): Promise<string> | string;
}

async function run(job: Job): Promise<string> {
  const { fileName, before, after } = job;
  const prettier = createRequire(fileName)(job.prettier) as Prettier;
  const { ignored, inferredParser } = await prettier.getFileInfo(fileName, {
    ignorePath: '.prettierignore',
    resolveConfig: true,
  });
  if (ignored || !inferredParser) return after;
  const options = { ...(await prettier.resolveConfig(fileName, { editorconfig: true })), filepath: fileName };
  const whole = await prettier.format(after, options);
  if ((await prettier.format(before, options)) === before) return whole;
  // Some of a formatting may be half of a pair of brackets. The same result again shows that the code is the same.
  const partial = formatEditedLines(job, whole);
  const [check] = await Promise.allSettled([(async () => prettier.format(partial, options))()]);
  return check.status === 'fulfilled' && check.value === whole ? partial : after;
}

const jobs = JSON.parse(fs.readFileSync(0, 'utf8')) as Job[];
fs.writeFileSync(3, JSON.stringify(await Promise.all(jobs.map(run))));
