import { only } from '../../collections.js';
import type { Draft } from '../../edit/draft.js';
import { freshName, isUsedIn } from '../../edit/fresh-names.js';
import { kindNamed, typeParametersOf } from '../../model/family/kinds.js';
import { declarationsAbove } from '../../model/family/declarations.js';
import { declarationAt } from '../../model/names/symbols.js';
import { isUntypedRest } from '../../smells/parameter/positions.js';
import { callsOf, type Escape } from '../../smells/parameter/variadic-use.js';
import { unwrap } from '../../syntax/expressions.js';
import ts from '../../typescript.js';

/** A function that is handed one of a contract, and a rest that it spreads into that one's method. */
export interface Runner {
  readonly signature: ts.SignatureDeclaration;
  readonly receiverType: ts.TypeReferenceNode;
  readonly restType: ts.TypeNode;
}

export function runnersOf(escape: Escape): Runner[] {
  const { contract, position } = escape;
  const { model } = contract;
  const runners = callsOf(escape).flatMap((call) => {
    const spread = only(call.arguments?.slice(position));
    const callee = unwrap(call.expression);
    if (!spread || !ts.isSpreadElement(spread) || !ts.isPropertyAccessExpression(callee)) return [];
    const [receiver, rest] = [callee.expression, spread.expression].map((it) =>
      ts.isIdentifier(it) ? declarationAt(model, it) : undefined,
    );
    if (
      !receiver ||
      !rest ||
      !ts.isParameter(receiver) ||
      !ts.isParameter(rest) ||
      receiver.parent !== rest.parent
    )
      return [];
    const { type, parent: signature } = receiver;
    const namesContract =
      type &&
      ts.isTypeReferenceNode(type) &&
      kindNamed(model, type.typeName) === contract &&
      (type.typeArguments?.length ?? 0) === typeParametersOf(contract).length;
    const isFree =
      ts.isFunctionDeclaration(signature) ||
      ts.isArrowFunction(signature) ||
      (ts.isMethodDeclaration(signature) && declarationsAbove(model, signature).length === 0);
    return namesContract && isFree && rest.type && isUntypedRest(model, rest)
      ? { signature, receiverType: type, restType: rest.type }
      : [];
  });
  return runners.filter(
    (it, index) => runners.findIndex(({ signature }) => signature === it.signature) === index,
  );
}

/** Ties a runner's rest to its receiver, so that the runner's callers are checked. */
export function typeRunner(draft: Draft, { signature, receiverType, restType }: Runner): void {
  const target = draft.in(signature);
  const name = freshName(['Args'], (it) => isUsedIn(signature, it));
  const declared = `${name} extends unknown[]`;
  const [lastParameter, lastArgument] = [
    signature.typeParameters?.at(-1),
    receiverType.typeArguments?.at(-1),
  ];
  target.insert(
    lastParameter?.end ?? signature.parameters.pos - 1,
    lastParameter ? `, ${declared} = unknown[]` : `<${declared}>`,
  );
  target.insert(lastArgument?.end ?? receiverType.end, lastArgument ? `, ${name}` : `<${name}>`);
  target.replace(restType, name);
}
