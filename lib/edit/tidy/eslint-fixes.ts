import { createRequire } from 'node:module';
import type { ESLint, Linter } from 'eslint';
import { applyEdits, inOrder, type TextEdit } from '../text-edits.js';
import { editsBetween, type Job } from './lines.js';

const MOST_PASSES = 5;

/** Applies the project's own autofixes to the edited lines. A rule that the file obeyed before may reach beyond them. */
export async function fixedByESLint(job: Job, entry: string): Promise<string> {
  const { fileName: filePath, before, cwd } = job;
  const { ESLint: Engine } = createRequire(filePath)(entry) as { ESLint: typeof ESLint };
  if (Number.parseInt(Engine.version) < 9) return job.after;
  const config = (await new Engine({ cwd }).calculateConfigForFile(filePath)) as Linter.Config | undefined;
  if (!config) return job.after;
  // The other files on the disk are still the old ones, so types would mislead.
  const parserOptions = { project: false, projectService: false, programs: null };
  const eslint = new Engine({
    cwd,
    overrideConfig: { languageOptions: { parserOptions } },
    ruleFilter: ({ ruleId }) => fixesBySyntax(config, ruleId),
  });
  const problemsIn = async (text: string): Promise<Linter.LintMessage[]> =>
    (await eslint.lintText(text, { filePath })).flatMap(({ messages }) => messages.filter((it) => it.ruleId));
  const broken = new Set((await problemsIn(before)).map(({ ruleId }) => ruleId));
  let text = job.after;
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    const edited = editsBetween(text, before);
    const fixes = (await problemsIn(text)).flatMap(({ fix, ruleId }): TextEdit[] => {
      const [pos = 0, end = 0] = fix?.range ?? [];
      const isOurs =
        !broken.has(ruleId) || edited.some((it) => it.pos <= pos && end <= it.end && pos < it.end);
      return fix && isOurs ? [{ pos, end, text: fix.text }] : [];
    });
    if (fixes.length === 0) break;
    text = applyEdits(text, withoutOverlaps(fixes));
  }
  return text;
}

function fixesBySyntax({ plugins = {} }: Linter.Config, ruleId: string): boolean {
  const [prefix, plugin] = Object.entries(plugins).findLast(([name]) => ruleId.startsWith(`${name}/`)) ?? [];
  // ESLint files its own rules under `@`.
  const rule =
    prefix === undefined ? plugins['@']?.rules?.[ruleId] : plugin?.rules?.[ruleId.slice(prefix.length + 1)];
  const { fixable, docs } = rule?.meta ?? {};
  const needsTypes =
    docs !== undefined && 'requiresTypeChecking' in docs && docs.requiresTypeChecking === true;
  return !!fixable && !needsTypes && plugin?.meta?.namespace !== 'interface-design';
}

function withoutOverlaps(fixes: readonly TextEdit[]): TextEdit[] {
  const kept: TextEdit[] = [];
  for (const fix of inOrder(fixes)) if (fix.pos > (kept.at(-1)?.end ?? -1)) kept.push(fix);
  return kept;
}
