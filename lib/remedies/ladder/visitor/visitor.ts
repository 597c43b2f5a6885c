import type { NonEmpty } from '../../../collections.js';
import { angled, braced } from '../../../edit/code.js';
import type { Draft } from '../../../edit/draft.js';
import { refuse } from '../../../edit/refusal.js';
import { visitorOf } from '../../../model/family/family-visitor.js';
import type { Kind } from '../../../model/family/kinds.js';
import { rebindsThis } from '../../../syntax/control-flow.js';
import { isThis } from '../../../syntax/expressions.js';
import type { Ladder } from '../../../syntax/read-ladders.js';
import { findAll, isJavaScript } from '../../../syntax/walk.js';
import ts from '../../../typescript.js';
import { code } from '../../../words.js';
import { requireAllUsers, requireWithinLimits } from '../../limits.js';
import { replaceLadder } from '../dispatch/call-site.js';
import type { Dispatch } from '../dispatch/dispatch.js';
import { type Entry, entryFor } from '../dispatch/entry.js';
import { readDispatch } from '../dispatch/read-dispatch.js';
import { isVoid } from '../dispatch/result.js';
import { requireFamilyOnly } from '../dispatch/routes.js';
import { awaitsOnlySome } from '../dispatch/timing.js';
import { requireOwnFamily } from '../method.js';
import { Handlers } from './handlers.js';
import { createOpenVisitor, createTotalVisitor, isNearlyTotal } from './new-visitor.js';
import type { Visit } from './visit.js';
import { requireReusable, reuseVisitor } from './visitor-reuse.js';

/** The branches of each ladder become an object literal in place, so `this` and the caller's variables still work. */
export function toVisitor(draft: Draft, ladders: NonEmpty<Ladder>, contract: Kind): string {
  const existing = visitorOf(contract);
  const read = (ladder: Ladder): Dispatch => {
    if (existing) {
      requireWithinLimits(ladder, contract);
      requireReusable(existing, contract);
      requireAllUsers(draft, existing.base, ladder.first.node);
    } else requireOwnFamily(draft, ladder, contract);
    const dispatch = readDispatch(draft, ladder, contract);
    requireFamilyOnly(dispatch);
    return dispatch;
  };
  const dispatches = [read(ladders[0]), ...ladders.slice(1).map(read)] as const;
  const [first] = dispatches;
  requireTogether(dispatches);
  const convert = (visitFor: (dispatch: Dispatch) => Visit): string => {
    const visits = dispatches.map((dispatch) => {
      const visit = visitFor(dispatch);
      writeCall(dispatch, visit, entryFor(dispatch, visit.base));
      return visit;
    });
    const [{ isNew, visitorName }] = visits as [Visit];
    return `Replace ${ladders.length > 1 ? `${ladders.length} ladders` : 'the ladder'} with ${isNew ? 'a new' : 'the existing'} ${code(visitorName)}`;
  };
  const reused = existing ?? visitorOf(first.base);
  const added = new Map<string, Kind>();
  if (reused) return convert((dispatch) => reuseVisitor(dispatch, reused, added));
  return (
    (isNearlyTotal(first) ? draft.ifPossible(() => convert(createTotalVisitor(dispatches))) : undefined) ??
    convert(createOpenVisitor(dispatches))
  );
}

function requireTogether(dispatches: NonEmpty<Dispatch>): void {
  const [{ base }] = dispatches;
  for (const [index, { start, span, base: own }] of dispatches.entries()) {
    if (own !== base)
      refuse(
        'outside-family',
        `The ladder is over ${code(own.name)}, and the visitor is for ${code(base.name)}.`,
        start,
      );
    const overlaps = (other: Dispatch): boolean =>
      other.start.getSourceFile() === start.getSourceFile() &&
      other.span.pos < span.end &&
      span.pos < other.span.end;
    if (dispatches.slice(0, index).some(overlaps))
      refuse('control-flow', 'One ladder stands inside another. Run the command again for this one.', start);
  }
}

function writeCall(dispatch: Dispatch, visit: Visit, entry: Entry): void {
  const { start, yields, moved } = dispatch;
  const [bound] = yields
    ? findAll(
        moved,
        (node) => isThis(node) || node.kind === ts.SyntaxKind.SuperKeyword || node.getText() === 'arguments',
        rebindsThis,
      )
    : [];
  if (bound)
    refuse(
      'control-flow',
      'A branch both yields and uses `this`, and no function can do both for it.',
      bound,
    );
  const handlers = new Handlers(dispatch, visit, entry !== 'always');
  const typeArgument =
    visit.isGeneric && !isJavaScript(start) && (!isVoid(dispatch) || yields || awaitsOnlySome(dispatch))
      ? handlers.result
      : undefined;
  const literal = braced(handlers.properties.map((property) => `${property},`).join('\n'));
  replaceLadder(dispatch, {
    entry,
    preamble: handlers.preamble,
    fallbackCall: handlers.fallbackCall,
    code: (subject, dot) =>
      `${subject}${dot}${visit.accept}${angled(typeArgument ? [typeArgument] : [])}(${literal})`,
  });
}
