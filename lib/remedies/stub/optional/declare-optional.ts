import { braced, liftComments, lines } from '../../../edit/code.js';
import { copy } from '../../../edit/copy.js';
import type { Draft } from '../../../edit/draft.js';
import { refuse } from '../../../edit/refusal.js';
import { commentsInside } from '../../../syntax/comments.js';
import { annotationOf, asMethod, isOptional, type Member, modifierOf } from '../../../syntax/members.js';
import ts from '../../../typescript.js';
import { replaceWithDeclaration } from '../bodiless.js';

export function declareOptional(draft: Draft, declaration: Member): void {
  const target = draft.in(declaration);
  const method = asMethod(declaration);
  const isInClass = ts.isClassLike(declaration.parent);
  if (ts.isGetAccessor(declaration) || (isInClass && ts.isPropertyDeclaration(declaration))) {
    declareOptionalValue(draft, declaration, isInClass);
  } else if (method?.body) {
    replaceWithDeclaration(draft, method, 'optional');
  } else {
    // Subclasses must supply an abstract member even if it is optional.
    const modifier = modifierOf(declaration, ts.SyntaxKind.AbstractKeyword);
    if (modifier) target.replace({ pos: modifier.getStart(), end: modifier.end + 1 }, '');
    if (!isOptional(declaration)) target.insert(declaration.name.end, '?');
  }
}

/** An optional field in a base class would hide the getters below it, so a class widens the type instead. */
function declareOptionalValue(draft: Draft, declaration: Member, isInClass: boolean): void {
  const target = draft.in(declaration);
  const type = annotationOf(declaration);
  if (!type) refuse('unnameable', 'The getter has no written type to make optional.', declaration);
  const written = copy(draft, [type], undefined);
  if (!isInClass) {
    target.replace(declaration, `readonly ${declaration.name.getText()}?: ${written}${target.style.semi}`);
    return;
  }
  target.replace(type, `${ts.isFunctionTypeNode(type) ? `(${written})` : written} | undefined`);
  if (ts.isGetAccessor(declaration)) replaceBody(draft, declaration);
}

export function answerNothing(draft: Draft, getter: ts.GetAccessorDeclaration): void {
  if (getter.type) draft.in(getter).replace(getter.type, 'undefined');
  replaceBody(draft, getter);
}

function replaceBody(draft: Draft, { body }: ts.GetAccessorDeclaration): void {
  if (!body) return;
  const target = draft.in(body);
  target.replace(
    body,
    braced(lines(liftComments(commentsInside(body)), `return undefined${target.style.semi}`)),
  );
}
