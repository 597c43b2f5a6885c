// Runs the command on every ladder, stub and variadic report, and compiles the whole package again for each success.
import fs from 'node:fs';
import path from 'node:path';
import { applyPatch, parsePatch } from 'diff';
import { command } from '../support/command.js';
import { compilerErrors, lostComments, surplus } from '../support/compile.js';
import { lint } from '../support/lint.js';
import { share, show } from './labels.js';

const RULES = ['no-instanceof-ladder', 'no-throwing-stub', 'no-variadic-escape'];

export const isDivisible = true;

export async function measure(root, { isMine }) {
  const reports = (await lint(root)).filter(({ rule }) => RULES.includes(rule)).filter(isMine);
  let known;
  return reports.map(({ file, line, column, rule }) => {
    const run = (...flags) =>
      JSON.parse(command(root, 'refactor', `${file}:${line}:${column}`, '--json', ...flags).stdout);
    // `exhaustive` works on nearly any ladder, and would say nothing about the remedies that move code.
    let outcome = rule === 'no-instanceof-ladder' ? run('--to', 'visitor') : run();
    const isForeign = outcome.message?.includes('belongs to a dependency');
    if (rule === 'no-instanceof-ladder' && outcome.status !== 'shown')
      outcome = run('--to', isForeign ? 'adapter' : 'method');
    const row = {
      file,
      line,
      rule: isForeign && rule === 'no-instanceof-ladder' ? `${rule} (foreign)` : rule,
      remedy: outcome.remedy,
    };
    if (outcome.status !== 'shown')
      return { ...row, reason: outcome.reason ?? 'error', message: outcome.message };
    const changes = parsePatch(outcome.diff).map((patch) => {
      const fileName = path.join(root, patch.newFileName.slice('b/'.length));
      const before = fs.existsSync(fileName) ? fs.readFileSync(fileName, 'utf8') : '';
      return { fileName, before, after: applyPatch(before, patch) };
    });
    known ??= compilerErrors(root);
    const errors = compilerErrors(root, Object.fromEntries(changes.map((it) => [it.fileName, it.after])));
    const lost = lostComments(
      changes.map((it) => it.before),
      changes.map((it) => it.after),
    );
    return { ...row, damage: [...surplus(errors, known), ...lost] };
  });
}

export function summarise(rows, { verbose }) {
  const [rules, reasons] = [{}, {}];
  for (const row of rows) {
    const tally = (rules[row.rule] ??= { findings: 0, applied: 0 });
    tally.findings++;
    if (row.reason) reasons[row.reason] = (reasons[row.reason] ?? 0) + 1;
    else tally.applied++;
    tally.share = share(tally.applied, tally.findings);
    if (row.damage?.length > 0) show('DAMAGE', row, row.damage.join('; '));
    else if (verbose) show(row.reason ?? row.remedy, row, row.message);
  }
  console.table(rules);
  console.table(Object.fromEntries(Object.entries(reasons).sort(([, a], [, b]) => b - a)));
  const damaged = rows.filter(({ damage }) => damage?.length > 0).length;
  console.log(`${damaged} applied refactorings added a compiler error or lost a comment`);
  return damaged === 0 && (rules['no-instanceof-ladder']?.share ?? 1) >= 0.7;
}
