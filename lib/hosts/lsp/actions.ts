import { TextDocument } from 'vscode-languageserver-textdocument';
import type { Range } from 'vscode-languageserver/node';
import { RULES } from '../../../rules/index.js';
import { unique } from '../../collections.js';
import type { FileChange } from '../../edit/finish.js';
import { attempt, type Doubt, Refusal } from '../../edit/refusal.js';
import type { Model } from '../../model/model.js';
import { analyse } from '../../model/view/analyse.js';
import { unlessTooDeep } from '../../repository/depth.js';
import { relativePath } from '../../repository/paths.js';
import type { Place } from '../../repository/place.js';
import type { Source } from '../../repository/source.js';
import { parseFile } from '../../repository/trees/parse.js';
import { openTreeOf } from '../../repository/view.js';
import { allMethodsIn, restParametersIn } from '../../syntax/inventory.js';
import { classTestsIn } from '../../syntax/read-ladders.js';
import { findAll } from '../../syntax/walk.js';
import ts from '../../typescript.js';
import type { Progress } from '../../verify/verify.js';
import { list } from '../../words.js';
import { type Choice, refactor, type Result } from '../cli/refactor.js';
import { checkWritable } from '../cli/rewrites.js';
import { type Target, targetsIn } from '../cli/targets.js';

/** A remedy for the finding at one place, as the compiler counts lines. */
export interface Chosen extends Choice {
  readonly line: number;
  readonly column: number;
  readonly remedy: string;
}

export interface Action {
  readonly title: string;
  readonly choice: Chosen;
}

/** The remedies for the findings on some lines, the best fit first. Nothing is planned yet. */
export function listActions(source: Source, { start, end }: Range): Action[] {
  if (source.isSnippet) return [];
  // Offsets are compared, because the compiler also ends a line at U+2028, and the protocol does not.
  const document = TextDocument.create('', '', 0, source.text);
  const lineAt = (offset: number): number => document.positionAt(offset).line;
  // A selection of whole lines ends at the start of the next one.
  const lastLine = end.character === 0 && end.line > start.line ? end.line - 1 : end.line;
  const isSelected = (offset: number): boolean => start.line <= lineAt(offset) && lineAt(offset) <= lastLine;
  const tree =
    openTreeOf(source) ??
    parseFile(source.fileName, source.text, { languageVersion: ts.ScriptTarget.Latest }, true);
  // Editors ask whenever the cursor moves, and most lines need no program to say no.
  if (!tree || !unlessTooDeep(() => candidatesIn(tree).some((it) => isSelected(it.getStart())))) return [];
  const analysis = analyse(source, (model, file) => {
    const offsetOf = ({ line, column }: Place | Chosen): number =>
      file.getPositionOfLineAndCharacter(line - 1, column - 1);
    const actions = targetsIn(model, file)
      .filter(({ place }) => isSelected(offsetOf(place)))
      .flatMap(actionsFor);
    return actions.map(({ title, choice }) => {
      const { line, character } = document.positionAt(offsetOf(choice));
      const isAmbiguous = actions.some((it) => it.title === title && it.choice !== choice);
      return { title: isAmbiguous ? `${title} (line ${line + 1}, column ${character + 1})` : title, choice };
    });
  });
  if ('problem' in analysis) return [];
  // Two rules may offer one remedy at one place.
  return [...new Map(analysis.answer.map((it) => [it.title, it])).values()];
}

/** The nodes at which a finding with a remedy can stand, by syntax alone. */
export function candidatesIn(file: ts.SourceFile): ts.Node[] {
  if (!RULES.some((rule) => rule.widestSmell.mayBeIn(file))) return [];
  const isKind = (node: ts.Node): node is ts.ClassLikeDeclaration | ts.DeclarationStatement =>
    ts.isClassLike(node) || ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node);
  return [
    ...classTestsIn(file).map(({ node }) => node),
    ...allMethodsIn(file).flatMap(({ member, signature }) => [member.name, ...signature.parameters]),
    ...restParametersIn(file),
    ...findAll(file, isKind).map((it) => it.name ?? it),
  ];
}

function actionsFor({ place: { line, column }, remedies }: Target): Action[] {
  return remedies
    .filter(({ fits, isAlwaysListed }) => fits || isAlwaysListed)
    .flatMap(({ name, title, together }) => {
      const choice = { line, column, remedy: name, all: false };
      const count = (together?.companions().length ?? 0) + 1;
      const all =
        together && count > 1 ? [{ title: together.title(count), choice: { ...choice, all: true } }] : [];
      return [{ title, choice }, ...all];
    });
}

export type Outcome =
  | { readonly label: string; readonly changes: readonly FileChange[]; readonly notes: readonly string[] }
  | { readonly refusal: string; readonly flags?: readonly string[] };

/** Plans and verifies a chosen action. */
export function planAction(source: Source, choice: Chosen, progress: Progress): Outcome {
  const analysis = analyse(source, (model, file) => {
    const target = targetsIn(model, file).find(
      ({ place, remedies }) =>
        place.line === choice.line &&
        place.column === choice.column &&
        remedies.some(({ name }) => name === choice.remedy),
    );
    return target && refactor(model, target, choice, progress);
  });
  if ('problem' in analysis) return { refusal: `${analysis.fileName} cannot be read: ${analysis.problem}.` };
  if (!analysis.answer) return { refusal: 'The code has changed, and the finding is gone.' };
  return conclude(analysis.model, analysis.answer, choice);
}

function conclude(model: Model, { outcome: plan, left }: Result, { remedy }: Chosen): Outcome {
  const { repository } = model;
  const at = ({ fileName, line }: Place): string => `${relativePath(repository.root, fileName)}:${line}`;
  const explain = ({ reason, message, places }: Doubt): string =>
    `(${reason}): ${message}${places.length > 0 ? ` See ${list(places.map(at))}.` : ''}`;
  const outcome = attempt((): Outcome => {
    if (plan instanceof Refusal) throw plan;
    checkWritable(plan.changes, model);
    const notes = [
      ...unique(plan.notes),
      ...plan.doubts.map((it) => `Overruled ${explain(it)}`),
      ...plan.errors.map(({ place, message }) => `To mend at ${at(place)}: ${message}`),
      ...left.map(({ place, refusal }) => `Left ${at(place)} (${refusal.reason}): ${refusal.message}`),
    ];
    return { label: plan.label, changes: plan.changes, notes };
  });
  if (!(outcome instanceof Refusal)) return outcome;
  const { doubts, flags, isLeftToOwner } = outcome;
  if (flags.length === 0) return { refusal: `Refused ${remedy} ${explain(outcome)}` };
  const obstacles = [
    ...(isLeftToOwner ? [`Compiler errors would be left for you to mend ${explain(outcome)}`] : []),
    ...doubts.map((it) => `Doubt ${explain(it)}`),
  ];
  return { refusal: obstacles.join('\n'), flags };
}
