import fs from 'node:fs';
import { fixedByESLint } from './eslint-fixes.js';
import { formattedByBiome, formattedByPrettier } from './formatters.js';
import type { Job, ToolName } from './lines.js';

// Reads jobs from standard input, and writes the results to descriptor 3, where no plugin's logging gets in between.

export interface Tidied {
  readonly text: string;
  readonly failures: readonly { readonly tool: ToolName; readonly problem: string }[];
}

const TOOLS = { ESLint: fixedByESLint, Prettier: formattedByPrettier, Biome: formattedByBiome };

async function tidy(job: Job): Promise<Tidied> {
  // The tools look for plugins from the working folder.
  process.chdir(job.cwd);
  let text = job.after;
  const failures: Tidied['failures'][number][] = [];
  for (const { name, entry } of job.tools) {
    // A tool runs the project's config and plugins, which may throw anything. The user is told.
    const [outcome] = await Promise.allSettled([TOOLS[name]({ ...job, after: text }, entry)]);
    if (outcome.status === 'fulfilled') text = outcome.value;
    else failures.push({ tool: name, problem: String(outcome.reason).split('\n')[0] ?? '' });
  }
  return { text, failures };
}

const results: Tidied[] = [];
for (const job of JSON.parse(fs.readFileSync(0, 'utf8')) as Job[]) results.push(await tidy(job));
fs.writeFileSync(3, JSON.stringify(results));
