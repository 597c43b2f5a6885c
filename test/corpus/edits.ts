// Applies every autofix and suggestion of `strict`, one at a time, and compiles the package after each.
import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { compilerErrors, lostComments, surplus } from '../support/compile.js';
import { applyEdit, editsOf, lint } from '../support/lint.js';
import { show } from './labels.js';

const printer = ts.createPrinter({ removeComments: true });
const codeOf = (text) => printer.printFile(ts.createSourceFile('any.ts', text, ts.ScriptTarget.Latest));

export async function measure(root) {
  const reports = await lint(root, { preset: 'strict' });
  let known;
  return reports.flatMap((report) =>
    editsOf(report).map((edit) => {
      const { file, line, rule } = report;
      const fileName = path.join(root, file);
      const before = fs.readFileSync(fileName, 'utf8');
      const after = applyEdit(before, edit);
      // Compiling a whole package for each `// exhaustive` would take hours, and tell nothing.
      const isComment = codeOf(after) === codeOf(before);
      if (!isComment) known ??= compilerErrors(root);
      const errors = isComment ? [] : surplus(compilerErrors(root, { [fileName]: after }), known);
      return {
        file,
        line,
        rule,
        label: edit.label,
        isComment,
        damage: [...errors, ...lostComments([before], [after])],
      };
    }),
  );
}

export function summarise(edits, { verbose }) {
  const damaged = edits.filter(({ damage }) => damage.length > 0);
  for (const edit of verbose ? edits : []) show('edit', edit, edit.label);
  for (const edit of damaged) show('DAMAGE', edit, `${edit.label}: ${edit.damage.join('; ')}`);
  console.log(
    `${edits.length} edits applied, ${edits.filter((it) => it.isComment).length} of them only a comment; ${damaged.length} added a compiler error or lost a comment`,
  );
  return damaged.length === 0;
}
