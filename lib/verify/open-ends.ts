import { groupsOf } from '../collections.js';
import { obstacleToEditing } from '../edit/editable.js';
import { Refusal, refuse } from '../edit/refusal.js';
import { positionAfter, positionBefore } from '../edit/text-edits.js';
import { isTypeChecked } from '../model/checked.js';
import type { Model } from '../model/model.js';
import { failureToCompile, type NewError, type Plan } from '../remedies/plan.js';
import { savedNameOf } from '../repository/components/component-names.js';
import { findAll } from '../syntax/walk.js';
import ts from '../typescript.js';
import { describeError } from './diagnostics.js';

// A partial change is safe because it is loud: whatever it leaves undone, the owner's compiler shows.

/** Refuses errors that the owner would not be shown, or could not mend. Returns the others, each once. */
export function errorsForOwner(
  model: Model,
  plan: Plan,
  errors: readonly ts.DiagnosticWithLocation[],
): NewError[] {
  const isBeyondOwner = ({ file, start, length, code }: ts.DiagnosticWithLocation): boolean => {
    const original = model.program.getSourceFile(file.fileName);
    return (
      isSyntaxError(code) ||
      !isTypeChecked(model, file, { pos: start, end: start + length }) ||
      (original !== undefined && obstacleToEditing(model, original) !== undefined)
    );
  };
  const hard = errors.filter(isBeyondOwner);
  if (hard.length > 0) {
    const { reason, message, places } = failureToCompile(hard.map(describeError));
    throw new Refusal(reason, message, places);
  }
  const keyOf = ({ file, start }: ts.DiagnosticWithLocation): string => `${file.fileName}:${start}`;
  return groupsOf(errors, keyOf).map(([first]) => ({
    ...describeError(first),
    node: nodeBehind(model, plan, first),
  }));
}

function nodeBehind(
  { program }: Model,
  { changes }: Plan,
  error: ts.DiagnosticWithLocation,
): ts.Node | undefined {
  const { fileName } = error.file;
  const edits = changes.find((it) => it.fileName === savedNameOf(fileName))?.edits ?? [];
  const [start, last] = [error.start, error.start + error.length - 1].map((it) => positionBefore(edits, it));
  const file = program.getSourceFile(fileName);
  if (!file || start === undefined || last === undefined) return undefined;
  const holds = (node: ts.Node): boolean => node.pos <= start && last < node.end;
  return findAll(file, holds, (it) => !holds(it)).at(-1);
}

function isSyntaxError(code: number): boolean {
  const DOES_NOT_SATISFY = 1360;
  return code < 2000 && code !== DOES_NOT_SATISFY;
}

/** Refuses a plan that leaves a place to its owner where no error would tell them. */
export function requireShownEnds(
  { openEnds, changes }: Plan,
  errors: readonly ts.DiagnosticWithLocation[],
): void {
  const isShown = (node: ts.Node): boolean => {
    const { fileName } = node.getSourceFile();
    const edits = changes.find((it) => it.fileName === savedNameOf(fileName))?.edits ?? [];
    const around = ts.findAncestor(node, (it) => ts.isStatement(it) || ts.isClassElement(it)) ?? node;
    const [from, to] = [positionAfter(edits, around.pos, 'start'), positionAfter(edits, around.end, 'end')];
    return errors.some(({ file, start }) => file.fileName === fileName && from <= start && start <= to);
  };
  for (const { reason, message, at } of openEnds) {
    const silent = at.filter((it) => !isShown(it));
    if (silent.length > 0) refuse(reason, `${message} The compiler would not show that here.`, ...silent);
  }
}
