import type { Range, WorkspaceEdit } from 'vscode-languageserver/node';
import { RULES } from '../../../rules/index.js';
import { unique } from '../../collections.js';
import { formatted } from '../../edit/prettier/format.js';
import { attempt, type Place, Refusal } from '../../edit/refusal.js';
import { analyse } from '../../model/view/analyse.js';
import { REMEDY_NAMES, REMEDY_TITLES, type RemedyName } from '../../remedies/plan.js';
import { unlessTooDeep } from '../../repository/depth.js';
import { relativePath } from '../../repository/paths.js';
import { parseFile } from '../../repository/trees.js';
import { openTreeOf } from '../../repository/view.js';
import ts from '../../typescript.js';
import { list } from '../../words.js';
import { refactor } from '../cli/refactor.js';
import { targetsIn } from '../cli/targets.js';
import type { Documents } from './documents.js';

/** What the editor keeps with an action, and hands back when it is chosen. */
interface Chosen {
  readonly uri: string;
  readonly version: number;
  readonly line: number;
  readonly column: number;
  readonly remedy: RemedyName;
  readonly all: boolean;
}

/** These often work where something else is advised. The others need what makes them the advice. */
const ALWAYS_LISTED: readonly RemedyName[] = [
  'method',
  'visitor',
  'exhaustive',
  'optional',
  'document',
  'generic',
];

/** The remedies for the findings on some lines, the best fit first. Nothing is planned yet. */
export function listActions(
  documents: Documents,
  uri: string,
  { start, end }: Range,
): { title: string; choice: Chosen }[] {
  const opened = documents.sourceAt(uri);
  if (!opened) return [];
  const { source, version } = opened;
  const tree =
    openTreeOf(source) ??
    parseFile(source.fileName, source.text, { languageVersion: ts.ScriptTarget.Latest }, true);
  // Editors ask whenever the cursor moves, and most files need no program to say no.
  if (!tree || !unlessTooDeep(() => RULES.some((rule) => rule.smell().mayBeIn(tree)))) return [];
  const analysis = analyse(source, (model, file) =>
    targetsIn(model, file)
      .filter(({ place }) => start.line < place.line && place.line <= end.line + 1)
      .flatMap(({ place: { line, column }, remedies }) =>
        remedies
          .filter(({ name, fits }) => fits || ALWAYS_LISTED.includes(name))
          .flatMap(({ name, together }) => {
            const choice = { uri, version, line, column, remedy: name, all: false };
            const count = (together?.companions().length ?? 0) + 1;
            const all =
              together && count > 1
                ? [{ title: together.title(count), choice: { ...choice, all: true } }]
                : [];
            return [{ title: REMEDY_TITLES[name], choice }, ...all];
          }),
      ),
  );
  return 'problem' in analysis ? [] : analysis.answer;
}

type Outcome =
  { readonly edit: WorkspaceEdit; readonly notes: readonly string[] } | { readonly refusal: string };

/** Plans and verifies a chosen action. */
export function planAction(documents: Documents, choice: unknown): Outcome {
  if (!isChosen(choice)) return { refusal: 'This is no action of interface-design.' };
  const opened = documents.sourceAt(choice.uri);
  const stale = { refusal: 'The code has changed since the actions were listed. Ask for them again.' };
  if (opened?.version !== choice.version) return stale;
  const analysis = analyse(opened.source, (model, file) => {
    const target = targetsIn(model, file).find(
      ({ place, remedies }) =>
        place.line === choice.line &&
        place.column === choice.column &&
        remedies.some(({ name }) => name === choice.remedy),
    );
    return {
      result: target
        ? refactor(model, target, { remedy: choice.remedy, all: choice.all }, () => undefined)
        : undefined,
    };
  });
  if ('problem' in analysis) return { refusal: `${analysis.fileName} cannot be read: ${analysis.problem}.` };
  const {
    answer: { result },
    model: { repository },
  } = analysis;
  if (!result) return stale;
  const at = ({ fileName, line }: Place): string => `${relativePath(repository.root, fileName)}:${line}`;
  const { outcome: plan, left } = result;
  const outcome =
    plan instanceof Refusal
      ? plan
      : attempt(() => {
          const notes = [
            ...unique(plan.notes),
            ...left.map(({ place, refusal }) => `Left ${at(place)} (${refusal.reason}): ${refusal.message}`),
          ];
          return {
            edit: documents.editOf(formatted(plan.changes, repository, (it) => notes.push(it))),
            notes,
          };
        });
  if (!(outcome instanceof Refusal)) return outcome;
  const places = outcome.places.length > 0 ? ` See ${list(outcome.places.map(at))}.` : '';
  return { refusal: `Refused ${choice.remedy} (${outcome.reason}): ${outcome.message}${places}` };
}

function isChosen(value: unknown): value is Chosen {
  const { uri, remedy } = (value ?? {}) as Partial<Record<keyof Chosen, unknown>>;
  return typeof uri === 'string' && REMEDY_NAMES.some((it) => it === remedy);
}
