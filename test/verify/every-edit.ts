import { REMEDY_NAMES } from '../../dist/rules/index.js';
import { command } from '../support/command.js';
import { compilerErrors, lostComments, surplus } from '../support/compile.js';
import { execute } from '../support/execute.js';
import { applyEdit, editsOf, eslintFor, reportsOf } from '../support/lint.js';
import { project, read } from '../support/project.js';

const JSX = { files: ['**/*.jsx'], languageOptions: { parserOptions: { ecmaFeatures: { jsx: true } } } };

/** Pairs of a rule and a remedy that the command has said do not go together. */
const unrelated = new Set();

/**
 * Takes each edit that is offered for a program, on a copy of its own: the suggestions, `--fix`, and every remedy of the
 * command at every report. Each attempt has a `name`, and either a `reason` or the `files` after it with their `faults`.
 */
export async function tryEveryEdit(files, options = {}) {
  const root = project(files, options);
  const errors = compilerErrors(root);
  const behaviour = await execute(files, options);
  const reports = reportsOf(await eslintFor(root, { preset: 'strict', config: JSX }).lintFiles('.'), root);
  const attempts = [
    ...reports.flatMap((report) =>
      editsOf({ suggestions: report.suggestions }).map((edit) => ({
        name: 'suggestion',
        files: { ...files, [report.file]: applyEdit(files[report.file], edit) },
      })),
    ),
    ...(reports.some(({ fix }) => fix) ? [{ name: 'fix', files: await fixed(root, files) }] : []),
    ...commandAttempts(files, options, reports),
  ];
  const judged = new Map();
  for (const attempt of attempts.filter((it) => it.files)) {
    const key = JSON.stringify(Object.entries(attempt.files).sort());
    if (!judged.has(key)) {
      const now = await execute(attempt.files, options).catch((error) => ({ failedToLoad: String(error) }));
      const isAskedFor = attempt.name === 'omit' && attempt.notes?.join().includes('Behaviour changes');
      const [was, is] = [behaviour, isAskedFor ? behaviour : now].map((it) => JSON.stringify(it));
      judged.set(key, [
        ...surplus(compilerErrors(project(attempt.files, options)), errors),
        ...lostComments(Object.values(files), Object.values(attempt.files)),
        ...(was === is ? [] : [`${was} became ${is}`]),
      ]);
    }
    attempt.faults = judged.get(key);
  }
  return { errors, behaviour, attempts };
}

/** What each faulty attempt did, with the files that it changed. */
export function faultsOf(attempts, before) {
  return attempts
    .filter(({ faults }) => faults?.length)
    .map(({ name, faults, files }) => {
      const changed = Object.entries(files).filter(([file, text]) => text !== before[file]);
      return `${name}: ${faults.join('; ')}\n${listingOf(Object.fromEntries(changed))}`;
    });
}

export function listingOf(files) {
  return Object.entries(files)
    .map(([name, text]) => `//// ${name}\n${text}`)
    .join('');
}

async function fixed(root, files) {
  const results = await eslintFor(root, { preset: 'strict', fix: true }).lintFiles('.');
  const changed = results.filter(({ output }) => output !== undefined);
  return {
    ...files,
    ...Object.fromEntries(changed.map((it) => [it.filePath.slice(root.length + 1), it.output])),
  };
}

function* commandAttempts(files, options, reports) {
  let root = project(files, options);
  for (const { rule, file, line, column } of reports) {
    for (const name of REMEDY_NAMES.filter((it) => !unrelated.has(`${rule} ${it}`))) {
      const { status, stdout, stderr } = command(
        root,
        'refactor',
        `${file}:${line}:${column}`,
        '--to',
        name,
        '--write',
        '--json',
      );
      if (status === 2) throw new Error(stderr);
      const { reason, message, notes, remedy, finding } = JSON.parse(stdout);
      // A rule may have findings without any remedy, which say nothing about its others.
      if (!remedy) {
        if (finding.rule === rule && rule !== 'no-variadic-escape') unrelated.add(`${rule} ${name}`);
      } else if (reason) yield { name, reason, message };
      else {
        yield { name, notes, files: { ...files, ...read(root) } };
        root = project(files, options);
      }
    }
  }
}
