import { angled, liftComments, parenthesised } from '../../edit/code.js';
import { copy } from '../../edit/copy.js';
import type { Draft } from '../../edit/draft.js';
import { requireUndecorated } from '../../edit/editable.js';
import { freshName, isUsedIn } from '../../edit/fresh-names.js';
import { refuse } from '../../edit/refusal.js';
import { typeCode } from '../../edit/type-text.js';
import { classesOf, descendantsOf } from '../../model/hierarchy.js';
import { isAbstract, isClass, type Kind } from '../../model/kinds.js';
import { inheritedMember, membersOf, overridesOf, promisesOf } from '../../model/promises.js';
import { occurrencesOf, referencesWhere } from '../../model/symbols.js';
import { isVisibleOutside } from '../../model/visibility.js';
import type { PlaceholderFinding } from '../../smells/stub/placeholder.js';
import { commentsInside, spanWithComments } from '../../syntax/comments.js';
import { thisOwner } from '../../syntax/control-flow.js';
import { accessOf, callOf, hasOperator, isThisOrSuper, lastName } from '../../syntax/expressions.js';
import { asMethod, isDecorated, isOptional, keyOf, type Method, modifierOf } from '../../syntax/members.js';
import { contains, isJavaScript } from '../../syntax/walk.js';
import ts from '../../typescript.js';
import { agree, code, namesOf } from '../../words.js';
import { makeAbstract } from '../abstract-class.js';
import { requireAllUsers } from '../limits.js';

/** Replaces a placeholder with an abstract member, and makes its class abstract if it is not yet. */
export function toAbstract(draft: Draft, { method, base }: PlaceholderFinding): string {
  const { member } = method;
  const key = keyOf(member);
  if (isJavaScript(member)) refuse('not-applicable', 'JavaScript has no `abstract`.', member);
  if (!ts.isClassDeclaration(base.node))
    refuse('not-applicable', 'A class expression cannot be abstract.', member);
  if (isDecorated(member) || membersOf(base).get(key)?.length !== 1 || isOptional(member)) {
    refuse(
      'not-applicable',
      'A decorated, optional or overloaded member, or half of an accessor pair, cannot simply be made abstract.',
      member,
    );
  }
  requireAllUsers(draft, base);
  requireUnused(draft, base, method);
  const target = draft.in(member);
  requireUndecorated(base.node);
  makeAbstract(draft, base);
  const declaration = abstractDeclaration(draft, method);
  const comments = commentsInside(member).filter(({ text }) => !declaration.includes(text));
  // A doc comment must stay next to the member, so the others go above it.
  if (comments.length > 0) target.insert(spanWithComments(member).pos, `${liftComments(comments)}\n`);
  target.replace(member, declaration + target.style.semi);
  // Where the placeholder hid a working method, calls that threw before would now find that one.
  const hidesNothing = promisesOf(draft.model, member).every((it) => !asMethod(it)?.body);
  draft.isInvisible =
    hidesNothing &&
    (draft.options.closedWorld === true || !isVisibleOutside(base, key)) &&
    !isProbed(draft, method);
  return `Make ${code(`${base.name}.${key}`)} abstract`;
}

function requireUnused(draft: Draft, base: Kind, { member }: Method): void {
  const { model } = draft;
  const key = keyOf(member);
  const heirs = descendantsOf(base).filter(
    (kind) => isClass(kind) && !isAbstract(kind) && inheritedMember(kind, key) === member,
  );
  if (heirs.length > 0)
    refuse(
      'still-used',
      `${namesOf(heirs)} ${agree(heirs, 'inherit')} the placeholder.`,
      ...heirs.map(({ node }) => node),
    );
  const isOnClass = ({ parent }: ts.Node): boolean =>
    ts.isPropertyAccessExpression(parent) &&
    (lastName(parent.expression)?.text === 'prototype' ||
      (isThisOrSuper(parent.expression) && classesOf(base).some(({ node }) => contains(node, parent))));
  const reads = referencesWhere(model, member, isOnClass).map(accessOf).filter(ts.isPropertyAccessExpression);
  const viaSuper = reads.find(
    ({ expression }) =>
      expression.kind === ts.SyntaxKind.SuperKeyword || lastName(expression)?.text === 'prototype',
  );
  if (viaSuper) refuse('still-used', 'The placeholder is called directly.', viaSuper);
  const inConstruction = (node: ts.Node): boolean => {
    const owner = thisOwner(node);
    return owner !== undefined && (ts.isConstructorDeclaration(owner) || ts.isPropertyDeclaration(owner));
  };
  // A subclass that supplies it as a property does so only after the base's constructor has run.
  const isLate = [member, ...overridesOf(base, key)].some((it) => !ts.isMethodDeclaration(it));
  const early = isLate
    ? reads.find((it) => inConstruction(it) || (ts.isMethodDeclaration(member) && !callOf(it)))
    : undefined;
  if (early)
    refuse(
      'still-used',
      'The member is read while the object is being built, before a subclass has supplied it.',
      early,
    );
}

/** Whether any code looks at the member without calling it, and so could notice that the base no longer has it. */
function isProbed({ model }: Draft, { member }: Method): boolean {
  return occurrencesOf(model, keyOf(member)).some(({ parent }) =>
    hasOperator(parent, ts.SyntaxKind.InKeyword),
  );
}

function abstractDeclaration(draft: Draft, { member, signature }: Method): string {
  const { checker } = draft.model;
  const site = { draft, at: signature };
  const kept = (kind: ts.SyntaxKind): string =>
    modifierOf(member, kind) ? `${modifierOf(member, kind)?.getText() ?? ''} ` : '';
  const { PublicKeyword, ProtectedKeyword, OverrideKeyword, ReadonlyKeyword } = ts.SyntaxKind;
  const accessor = ts.isGetAccessor(member) ? 'get ' : ts.isSetAccessor(member) ? 'set ' : '';
  const head = `${kept(PublicKeyword)}${kept(ProtectedKeyword)}abstract ${kept(OverrideKeyword)}${kept(ReadonlyKeyword)}${accessor}${copy(draft, [member.name], undefined)}`;
  if (ts.isPropertyDeclaration(member) && member.type)
    return `${head}: ${copy(draft, [member.type], undefined)}`;

  const firstPattern = signature.parameters.findIndex(({ name }) => !ts.isIdentifier(name));
  const parameters = signature.parameters.map((parameter, index) => {
    if (!parameter.initializer && ts.isIdentifier(parameter.name)) return copy(draft, [parameter], undefined);
    const type = parameter.type
      ? copy(draft, [parameter.type], undefined)
      : typeCode(site, checker.getTypeAtLocation(parameter));
    const name = ts.isIdentifier(parameter.name)
      ? parameter.name.text
      : freshName([index === firstPattern ? 'options' : `options${index + 1}`], (it) =>
          isUsedIn(signature, it),
        );
    if (!parameter.initializer) return `${name}: ${type}`;
    const isLast = signature.parameters
      .slice(index)
      .every((it) => it.initializer ?? it.questionToken ?? it.dotDotDotToken);
    return isLast ? `${name}?: ${type}` : `${name}: ${type} | undefined`;
  });
  const inferred = checker.getSignatureFromDeclaration(signature)?.getReturnType() ?? checker.getVoidType();
  const result = signature.type ? copy(draft, [signature.type], undefined) : typeCode(site, inferred);
  const typeParameters = angled(signature.typeParameters?.map((it) => copy(draft, [it], undefined)) ?? []);
  const { style } = draft.in(member);
  if (ts.isPropertyDeclaration(member))
    return parenthesised(`${head}: ${typeParameters}`, parameters, ` => ${result}`, style);
  return parenthesised(
    head + typeParameters,
    parameters,
    ts.isSetAccessor(member) ? '' : `: ${result}`,
    style,
  );
}
