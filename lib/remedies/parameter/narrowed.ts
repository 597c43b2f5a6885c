import { unique } from '../../collections.js';
import { copy } from '../../edit/copy.js';
import type { Draft } from '../../edit/draft.js';
import { obstacleToEditing } from '../../edit/editable.js';
import { refuse } from '../../edit/refusal.js';
import type { Call } from '../../model/calls/callees.js';
import { descendantsOf } from '../../model/family/hierarchy.js';
import { typeParametersOf } from '../../model/family/kinds.js';
import {
  holderName,
  membersOf,
  overridesOf,
  ownerOf,
  declarationsAbove,
} from '../../model/family/declarations.js';
import type { Narrowing } from '../../smells/parameter/narrowed-on-purpose.js';
import { callsWithout, takesEmptyList } from '../../smells/parameter/narrowed-use.js';
import { isUsedUnguarded } from '../../smells/parameter/unguarded-use.js';
import { isNullish, pathOf } from '../../syntax/expressions.js';
import { asMethod, isOmittable, keyOf, type Member, parametersOf } from '../../syntax/members.js';
import { isJavaScript } from '../../syntax/walk.js';
import { isAnything } from '../../syntax/written-types.js';
import ts from '../../typescript.js';
import { code } from '../../words.js';
import { requireAllUsers } from '../limits.js';
import { argumentsToAncestor } from '../type-arguments.js';

/** Makes a parameter required in the contract, and in every implementer whose own callers pass it too. */
export function requireParameter(draft: Draft, narrowing: Narrowing): string {
  const { model } = draft;
  const { contract, declaration, declared, position, dropsAbsence } = narrowing;
  draft.in(declared);
  if (!dropsAbsence || !declared.type || declared.initializer)
    refuse(
      'not-applicable',
      'The contract has no `?`, `null` or `undefined` to take from the parameter.',
      declared,
    );
  const declarations = [declaration.member, ...declarationsAbove(model, declaration.member)];
  const contracts = declarations.flatMap((it) => ownerOf(model, it) ?? []);
  for (const it of contracts) requireAllUsers(draft, it);
  const omissionsIn = (member: Member): Call[] => callsWithout(model, member, position);
  for (const call of declarations.flatMap(omissionsIn)) assertPassed(draft, call, narrowing);
  const implementers = contracts
    .flatMap(descendantsOf)
    .flatMap((kind) => membersOf(kind).get(keyOf(declaration.member)) ?? [])
    .filter(
      (it) =>
        !isJavaScript(it) && !obstacleToEditing(model, it.getSourceFile()) && omissionsIn(it).length === 0,
    );
  for (const method of unique([...declarations, ...implementers]).flatMap((it) => asMethod(it) ?? [])) {
    const parameters = parametersOf(method.signature);
    const parameter = parameters[position];
    if (!parameter || parameter.initializer) continue;
    requirePresent(draft, parameter, narrowing);
    // No required parameter may follow an optional one.
    for (const earlier of parameters.slice(0, position)) allowOnlyUndefined(draft, earlier);
  }
  return `Require ${code(declared.name.getText())} in ${code(`${contract.name}.${keyOf(declaration.member)}`)}`;
}

/** A call without the argument is an error. One that hands on a value which is only typed as optional is the owner's to judge. */
function assertPassed(draft: Draft, call: Call, { position, declared }: Narrowing): void {
  const argument = call.arguments?.[position];
  const name = code(declared.name.getText());
  if (!argument || isNullish(argument) || pathOf(argument) === undefined) {
    draft.leave('signatures-differ', `Some calls do not pass ${name}.`, call);
    return;
  }
  draft.doubt(
    'signatures-differ',
    `By its type, this ${name} may be missing. It would be asserted with \`!\`.`,
    argument,
  );
  if (!isJavaScript(argument)) draft.in(argument).insert(argument.end, '!');
}

function requirePresent(
  draft: Draft,
  { questionToken, type }: ts.ParameterDeclaration,
  { parameter }: Narrowing,
): void {
  if (questionToken) draft.in(questionToken).replace(questionToken, '');
  if (!type || !ts.isUnionTypeNode(type)) return;
  const accepted = alternativesOf(parameter.type).map((it) => it.getText());
  const kept = type.types.filter(
    (it) => !/^(null|undefined)$/.test(it.getText()) || accepted.includes(it.getText()),
  );
  if (kept.length < type.types.length)
    draft.in(type).replace(type, kept.map((it) => copy(draft, [it], undefined)).join(' | '));
}

function alternativesOf(type: ts.TypeNode | undefined): readonly ts.TypeNode[] {
  return type && ts.isUnionTypeNode(type) ? type.types : [type ?? []].flat();
}

function allowOnlyUndefined(draft: Draft, { questionToken, type }: ts.ParameterDeclaration): void {
  if (!questionToken) return;
  const target = draft.in(questionToken);
  target.replace(questionToken, '');
  if (!type || isAnything(type) || alternativesOf(type).some((it) => it.getText() === 'undefined')) return;
  const text = copy(draft, [type], undefined);
  target.replace(type, `${ts.isFunctionTypeNode(type) ? `(${text})` : text} | undefined`);
}

/** Gives a parameter its contract's type, in the method and in the overrides that repeat it. */
export function widenParameter(draft: Draft, narrowing: Narrowing): string {
  const { model } = draft;
  const { method, parameter, declared, position, dropsAbsence } = narrowing;
  const { type: wide } = declared;
  if (!wide || !parameter.type)
    refuse('not-applicable', 'The types are in JSDoc, which this remedy does not rewrite.', parameter);
  const owner = ownerOf(model, method.member);
  if (owner) requireAllUsers(draft, owner);
  const repeats = (owner ? overridesOf(owner, keyOf(method.member)) : [])
    .flatMap((it) => asMethod(it) ?? [])
    .flatMap(({ signature }) => parametersOf(signature)[position] ?? [])
    .filter(({ type }) => type?.getText() === parameter.type?.getText());
  for (const each of [parameter, ...repeats]) {
    const needsDefault = dropsAbsence && isUsedUnguarded(each);
    // Without `strictNullChecks` the compiler would not mind, and the report would be gone with the fault still there.
    if (needsDefault && !takesEmptyList(declared))
      refuse(
        'not-applicable',
        `The body needs ${code(each.name.getText())}. Handle its absence first.`,
        each,
      );
    if (needsDefault)
      draft.notes.push(`A missing ${code(each.name.getText())} now counts as an empty list, where it threw.`);
    const type = contractTypeAt(draft, narrowing, wide, each);
    const isLast = parametersOf(each.parent)
      .slice(position + 1)
      .every((it) => isOmittable(it) || it.dotDotDotToken);
    const gainsAbsence = isOmittable(declared) && !each.initializer && !needsDefault;
    const annotation = gainsAbsence ? (isLast ? `?: ${type}` : `: ${type} | undefined`) : `: ${type}`;
    draft
      .in(each)
      .replace(
        { pos: each.name.end, end: each.type?.end ?? each.name.end },
        annotation + (needsDefault ? ' = []' : ''),
      );
  }
  return `Widen ${code(parameter.name.getText())} in ${code(`${holderName(method.member)}.${keyOf(method.member)}`)}`;
}

function contractTypeAt(
  draft: Draft,
  { contract, method }: Narrowing,
  wide: ts.TypeNode,
  at: ts.Node,
): string {
  const owner = ownerOf(draft.model, method.member);
  const given = owner ? argumentsToAncestor({ draft, at }, owner, contract) : [];
  const spellings = new Map(
    typeParametersOf(contract).map((it, index) => [it as ts.Node, given[index] ?? 'unknown']),
  );
  return copy(draft, [wide], { draft, at, spellings });
}
