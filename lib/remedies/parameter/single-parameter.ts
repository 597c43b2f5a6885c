import { copy } from '../../edit/copy.js';
import type { Draft } from '../../edit/draft.js';
import { pascalCase } from '../../edit/fresh-names.js';
import { refuse } from '../../edit/refusal.js';
import { type Kind, typeParametersOf } from '../../model/family/kinds.js';
import { holderName, ownerOf, declarationsAbove } from '../../model/family/declarations.js';
import { inflowsOf } from '../../model/flow/slots.js';
import { saysNothing, usesOf } from '../../model/names/parameter-uses.js';
import { isAssignable } from '../../model/names/types.js';
import type { Narrowing } from '../../smells/parameter/narrowed-on-purpose.js';
import type { OpaqueParameterFinding } from '../../smells/parameter/opaque-parameter.js';
import { isReference } from '../../syntax/expressions.js';
import { isOmittable, keyOf, type Method, parametersOf } from '../../syntax/members.js';
import { findAll } from '../../syntax/walk.js';
import { isAnyObject } from '../../syntax/written-types.js';
import ts from '../../typescript.js';
import { code } from '../../words.js';
import { requireAllUsers } from '../limits.js';
import { addTypeParameters } from './new-type-parameters.js';

/** The parameter's type becomes a type parameter of the contract, which each implementer fills with what it takes. */
export function parameteriseNarrowed(
  draft: Draft,
  { contract, declaration, declared, position, isOnlyRequired, parameter }: Narrowing,
): string {
  if (isOnlyRequired || isOmittable(declared))
    refuse('not-applicable', 'No type parameter can make an optional argument required.', parameter);
  const holder = ts.findAncestor(
    parameter,
    (it) => ts.isClassLike(it) || ts.isInterfaceDeclaration(it) || ts.isObjectLiteralExpression(it),
  );
  if (!holder || ts.isObjectLiteralExpression(holder))
    refuse('not-applicable', 'Only a class or an interface has a heritage clause to fill in.', parameter);
  const written = requirePlainDeclaration(draft, contract, declaration, declared);
  const bound = copy(draft, [written], undefined);
  const isOpen = written.kind === ts.SyntaxKind.UnknownKeyword;

  const isOwnName = findAll(written, isReference).some(({ text }) => text === contract.name);
  if (isOwnName && typeParametersOf(contract).length > 0)
    refuse('not-applicable', 'The parameter is of the generic contract itself.', declared);
  return addTypeParameters(draft, contract, [
    {
      wishes: wishesFor(declared),
      key: keyOf(declaration.member),
      replaces: written,
      // The contract may only appear in its own type parameter with an argument, or the default would be circular.
      constraint: isOpen || isOwnName ? undefined : bound,
      fallback: isOwnName ? bound.replace(new RegExp(`\\b${contract.name}\\b`, 'g'), '$&<unknown>') : bound,
      argumentFor({ signature }, site) {
        const own = parametersOf(signature)[position]?.type;
        return own && (isOwnName || own.getText() !== written.getText())
          ? copy(draft, [own], site)
          : undefined;
      },
    },
  ]);
}

/** The same, for implementers that cast the parameter to one type each: they declare it instead. */
export function parameteriseOpaque(
  draft: Draft,
  { contract, method, parameter, assumptions }: OpaqueParameterFinding,
): string {
  const vague = assumptions.find(
    ({ how, names, method: { member } }) =>
      how !== 'casts' ||
      names.length > 1 ||
      !ts.isMethodDeclaration(member) ||
      !ts.isClassLike(member.parent),
  );
  if (vague)
    refuse(
      'signatures-differ',
      `${code(holderName(vague.method.member))} has no one type for the parameter.`,
      vague.parameter,
    );
  const written = requirePlainDeclaration(draft, contract, method, parameter);
  const { model } = draft;
  if (method.signature !== (method.member as ts.Node))
    refuse(
      'not-applicable',
      'A function-typed property would no longer accept its implementers.',
      method.member,
    );
  const position = parametersOf(method.signature).indexOf(parameter);
  for (const {
    casts,
    parameter: own,
    method: { member },
  } of assumptions) {
    const [{ type }] = casts as [ts.AssertionExpression];
    const owner = ownerOf(model, member);
    if (!own.type || !owner || isOmittable(own))
      refuse('not-applicable', 'The parameter is optional or has no annotation to change.', own);
    const cast = model.checker.getTypeFromTypeNode(type);
    const misfits = inflowsOf(model, own).values.filter(
      (it) => isAssignable(model, model.checker.getTypeAtLocation(it), cast) !== true,
    );
    if (misfits.length > 0)
      refuse(
        'signatures-differ',
        `Some calls do not pass the ${code(type.getText())} that ${code(owner.name)} assumes.`,
        ...misfits,
      );
    draft.in(own).replace(own.type, copy(draft, [type], { draft, at: own.parent }));
    for (const each of casts)
      draft
        .in(each)
        .replace(ts.isParenthesizedExpression(each.parent) ? each.parent : each, each.expression.getText());
  }
  const isObject = isAnyObject(written);
  return addTypeParameters(draft, contract, [
    {
      wishes: wishesFor(parameter),
      key: keyOf(method.member),
      replaces: written,
      constraint: isObject ? 'object' : undefined,
      fallback: isObject ? 'object' : 'unknown',
      argumentFor({ member, signature }, site) {
        const type =
          assumptions.find((it) => it.method.member === member)?.casts[0]?.type ??
          parametersOf(signature)[position]?.type;
        return type && !saysNothing(model, type) ? copy(draft, [type], site) : undefined;
      },
    },
  ]);
}

function requirePlainDeclaration(
  draft: Draft,
  contract: Kind,
  { member, body }: Method,
  parameter: ts.ParameterDeclaration,
): ts.TypeNode {
  draft.in(member);
  requireAllUsers(draft, contract);
  if (!parameter.type)
    refuse('not-applicable', 'The types are in JSDoc, which this remedy does not rewrite.', parameter);
  const [use] = body ? usesOf(draft.model, parameter) : [];
  if (use) refuse('still-used', `${code(contract.name)} itself uses ${code(use.text)}.`, use);
  if (declarationsAbove(draft.model, member).length > 0)
    refuse('not-applicable', `${code(contract.name)} only repeats what another contract promises.`, member);
  return parameter.type;
}

function wishesFor({ name }: ts.ParameterDeclaration): string[] {
  const stem = ts.isIdentifier(name) ? pascalCase(name.text) : 'Input';
  return [stem, `T${stem}`];
}
