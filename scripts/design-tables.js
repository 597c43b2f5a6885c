// Writes the lists of designs into the docs, between the lines `<!-- begin designs -->` and `<!-- end designs -->`.
import fs from 'node:fs';
import { format, resolveConfig } from 'prettier';
import { REMEDY_NAMES, RULES } from '../dist/rules/index.js';

const tableOf = (head, rows) =>
  [head, head.map(() => '-'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');

function designsOf({ designs }) {
  const rows = designs.map(({ name, when, writer }) => [
    when,
    `[\`${name}\`](../remedies/${name}.md)${writer ? '' : ', by hand'}`,
  ]);
  return tableOf(['Situation', 'Design'], rows);
}

function remedies() {
  const rows = REMEDY_NAMES.map((name) => {
    const writerIn = ({ designs }) => designs.find((it) => it.name === name && it.writer)?.writer;
    const rules = RULES.filter(writerIn);
    return [
      `[\`${name}\`](remedies/${name}.md)`,
      writerIn(rules[0]).title,
      rules.map((rule) => `[${rule.name}](rules/${rule.name}.md#which-remedy-fits)`).join(', '),
    ];
  });
  return tableOf(['Remedy', 'What it does', 'Rules'], rows);
}

const tables = [['refactor.md', remedies()], ...RULES.map((it) => [`rules/${it.name}.md`, designsOf(it)])];
for (const [name, table] of tables) {
  const file = `${import.meta.dirname}/../docs/${name}`;
  const before = fs.readFileSync(file, 'utf8');
  const filled = before.replace(
    /(?<=<!-- begin designs -->)[^]*(?=<!-- end designs -->)/,
    () => `\n\n${table}\n\n`,
  );
  const after = await format(filled, { ...(await resolveConfig(file)), parser: 'markdown' });
  if (after === before) continue;
  if (process.argv.includes('--check')) {
    console.error(`docs/${name} is out of date. Run \`npm run docs\`.`);
    process.exitCode = 1;
  } else fs.writeFileSync(file, after);
}
