import { savedTextOf } from '../repository/components/component.js';
import { savedNameOf } from '../repository/components/component-names.js';
import type ts from '../typescript.js';

/** Why a remedy is refused. The command prints these, and docs/refactor.md explains each. */
export type Reason =
  | 'not-applicable'
  | 'not-editable'
  | 'no-project'
  | 'too-large'
  | 'control-flow'
  | 'unreachable-branch'
  | 'unstable-subject'
  | 'outside-family'
  | 'plain-data'
  | 'needs-caller'
  | 'existing-design'
  | 'name-clash'
  | 'unnameable'
  | 'reachable-stub'
  | 'untraceable'
  | 'still-used'
  | 'signatures-differ'
  | 'observed'
  | 'comment-lost'
  | 'load-order'
  | 'emit-differs'
  | 'wrong-syntax'
  | 'import-cycle'
  | 'compile-error'
  | 'cannot-write'
  // The last two only keep a plan from ESLint: the command can edit other files, and has time to check more.
  | 'spans-files'
  | 'unproven';

export interface Place {
  readonly fileName: string;
  readonly line: number;
  readonly column: number;
  /** The line of code. */
  readonly text: string;
}

/** Thrown from any depth of planning, since a plan is all or nothing. */
export class Refusal extends Error {
  constructor(
    readonly reason: Reason,
    message: string,
    readonly places: readonly Place[] = [],
  ) {
    super(message);
  }
}

export function refuse(reason: Reason, message: string, ...nodes: readonly ts.Node[]): never {
  throw new Refusal(
    reason,
    message,
    nodes.map((node) => placeAt(node.getSourceFile(), node.getStart())),
  );
}

export function placeAt(file: ts.SourceFile, position: number): Place {
  const { line, character } = file.getLineAndCharacterOfPosition(position);
  const text = savedTextOf(file)
    .slice(position - character, file.getLineEndOfPosition(position))
    .trim();
  return { fileName: savedNameOf(file.fileName), line: line + 1, column: character + 1, text };
}

/** Turns a refusal into a value. Any other error is a bug, and goes on up. */
export function attempt<Result>(action: () => Result): Result | Refusal {
  try {
    return action();
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
}
