import { angled, liftComments, parenthesised } from '../../edit/code.js';
import { copy, type Site } from '../../edit/copy.js';
import type { Draft } from '../../edit/draft.js';
import { freshName, isUsedIn } from '../../edit/fresh-names.js';
import { typeCode } from '../../edit/type-text.js';
import { commentsInside, spanWithComments } from '../../syntax/comments.js';
import { type Member, type Method, modifierOf } from '../../syntax/members.js';
import ts from '../../typescript.js';

type How = 'abstract' | 'optional';

/** Takes the body from a class's member. */
export function replaceWithDeclaration(draft: Draft, method: Method, how: How): void {
  const { member } = method;
  const target = draft.in(member);
  const declaration = declarationCode(draft, method, how);
  const comments = commentsInside(member).filter(({ text }) => !declaration.includes(text));
  // A doc comment must stay next to the member, so the others go above it.
  if (comments.length > 0) target.insert(spanWithComments(member).pos, `${liftComments(comments)}\n`);
  target.replace(member, declaration + target.style.semi);
}

function declarationCode(draft: Draft, { member, signature }: Method, how: How): string {
  const kept = (kind: ts.SyntaxKind): string =>
    modifierOf(member, kind) ? `${modifierOf(member, kind)?.getText() ?? ''} ` : '';
  const { PublicKeyword, ProtectedKeyword, OverrideKeyword, ReadonlyKeyword } = ts.SyntaxKind;
  const accessor = ts.isGetAccessor(member) ? 'get ' : ts.isSetAccessor(member) ? 'set ' : '';
  const head = `${kept(PublicKeyword)}${kept(ProtectedKeyword)}${how === 'abstract' ? 'abstract ' : ''}${kept(OverrideKeyword)}${kept(ReadonlyKeyword)}${accessor}${copy(draft, [member.name], undefined)}${how === 'optional' ? '?' : ''}`;
  if (ts.isPropertyDeclaration(member) && member.type)
    return `${head}: ${copy(draft, [member.type], undefined)}`;

  return signatureCode({ draft, at: signature }, head, { member, signature });
}

/** A method's parameters and result after some head, for a declaration without a body. */
export function signatureCode(site: Site, head: string, { member, signature }: Omit<Method, 'body'>): string {
  const { draft, at } = site;
  const { checker } = draft.model;
  const copied = (node: ts.Node): string =>
    copy(draft, [node], at === signature ? undefined : site, { companions: [signature] });
  const firstPattern = signature.parameters.findIndex(({ name }) => !ts.isIdentifier(name));
  const parameters = signature.parameters.map((parameter, index) => {
    if (!parameter.initializer && ts.isIdentifier(parameter.name)) return copied(parameter);
    const type = parameter.type
      ? copied(parameter.type)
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
  const result = signature.type ? copied(signature.type) : typeCode(site, inferred);
  const typeParameters = angled(signature.typeParameters?.map(copied) ?? []);
  const { style } = draft.in(at);
  if (ts.isPropertyDeclaration(member))
    return parenthesised(`${head}: ${typeParameters}`, parameters, ` => ${result}`, style);
  return parenthesised(
    head + typeParameters,
    parameters,
    ts.isSetAccessor(member) ? '' : `: ${result}`,
    style,
  );
}

/** Where `override` stands among a member's modifiers. */
export function placeForOverride(member: Member): number {
  const { AsyncKeyword, ReadonlyKeyword, SyntaxList } = ts.SyntaxKind;
  const next =
    modifierOf(member, AsyncKeyword) ??
    modifierOf(member, ReadonlyKeyword) ??
    member.getChildren().find((it) => it.kind !== SyntaxList && !ts.isJSDoc(it));
  return (next ?? member).getStart();
}
