import { only } from '../../../collections.js';
import type { Draft } from '../../../edit/draft.js';
import type { Kind } from '../../../model/family/kinds.js';
import type { Model } from '../../../model/model.js';
import { presentParts, typeArgumentsOf } from '../../../model/names/types.js';
import type { Comment, Span } from '../../../syntax/comments.js';
import type { Ladder } from '../../../syntax/read-ladders.js';
import type ts from '../../../typescript.js';
import type { Mode } from './mode.js';
import type { Piece, Step } from './pieces.js';

/** A ladder, cut up so that its branches can become functions. */
export interface Dispatch {
  readonly draft: Draft;
  readonly model: Model;
  readonly ladder: Ladder;
  /** The most specific contract that the subject is known to have. */
  readonly base: Kind;
  /** The first `if`, `?:` or `switch` to go. */
  readonly start: ts.Node;
  /** The text that the call replaces. */
  readonly span: Span;
  /** Whether the span begins at the `else` of branches that stay. */
  readonly cutsElse: boolean;
  readonly mode: Mode;
  readonly steps: readonly Step[];
  /** The last resort, which several classes may share. */
  readonly tail: Piece | undefined;
  /** All the code that moves. */
  readonly moved: readonly ts.Node[];
  readonly subjectUses: readonly ts.Expression[];
  /** In `assign` mode, the statement that ends each piece. */
  readonly assignments: readonly ts.BinaryExpression[];
  readonly awaits: boolean;
  readonly yields: boolean;
  /** Comments that no piece takes with it. */
  readonly strayComments: readonly Comment[];
}

/** The type arguments of a ladder's subject. */
export function subjectArguments({ model, ladder }: Dispatch): readonly ts.Type[] {
  const type = only(presentParts(model, model.checker.getTypeAtLocation(ladder.first.subject)));
  return type ? typeArgumentsOf(model, type) : [];
}
