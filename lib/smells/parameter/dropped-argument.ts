import { cached } from '../../cache.js';
import type { Call } from '../../model/calls/callees.js';
import { findUseOn, type MemberUse } from '../../model/calls/is-used.js';
import { declarationsAbove, isInCodeOf, isInDouble, ownerOf } from '../../model/family/declarations.js';
import type { Kind } from '../../model/family/kinds.js';
import type { Model } from '../../model/model.js';
import { mentionsByName } from '../../model/names/parameter-uses.js';
import { accessOf, callOf } from '../../syntax/expressions.js';
import { allMethodsIn } from '../../syntax/inventory.js';
import { asMethod, keyOf, type Method, parametersOf } from '../../syntax/members.js';
import { occurrencesWithin } from '../../syntax/occurrences.js';
import ts from '../../typescript.js';
import type { Finding, Smell } from '../smell.js';

/** An override that leaves a parameter out and calls `super` without it, so that what a caller passes is lost. */
export interface DroppedArgumentFinding extends Finding {
  readonly contract: Kind;
  readonly method: Method;
  readonly dropped: ts.ParameterDeclaration;
  readonly passedAt: ts.Node;
}

export const droppedArguments: Smell<DroppedArgumentFinding> = {
  mayBeIn: (file) => candidatesIn(file).length > 0,
  findIn: (model, file) => candidatesIn(file).flatMap((it) => examine(model, it) ?? []),
};

/** The methods that pass `super` what they take, and no more. */
const candidatesIn = cached((file: ts.SourceFile): Method[] =>
  (file.text.includes('super.') ? allMethodsIn(file) : []).filter(({ member, signature, body }) => {
    const calls = (body ? occurrencesWithin(body, keyOf(member)) : [])
      .map(accessOf)
      .filter((it) => ts.isPropertyAccessExpression(it) && it.expression.kind === ts.SyntaxKind.SuperKeyword)
      .flatMap((it) => callOf(it) ?? []);
    const passesNoMore = ({ arguments: passed }: Call): boolean =>
      passed !== undefined &&
      passed.length <= parametersOf(signature).length &&
      !passed.some(ts.isSpreadElement);
    return calls.length > 0 && calls.every(passesNoMore);
  }),
);

function examine(model: Model, method: Method): DroppedArgumentFinding | undefined {
  const { member, signature } = method;
  const { length: position } = parametersOf(signature);
  const inherited = declarationsAbove(model, member)
    .map(asMethod)
    .find((it) => it?.body);
  const dropped = inherited && parametersOf(inherited.signature)[position];
  if (!dropped || mentionsByName(dropped).length === 0 || isInDouble(model, member)) return undefined;
  const [owner, contract] = [ownerOf(model, member), ownerOf(model, inherited.member)];
  const passes = (use: MemberUse): boolean =>
    use.expression.kind !== ts.SyntaxKind.SuperKeyword && (callOf(use)?.arguments?.length ?? 0) > position;
  const passedAt = owner && findUseOn(owner, member, (use) => passes(use) && isInCodeOf(owner, use));
  return contract && passedAt && { at: member.name, contract, method, dropped, passedAt };
}
