import ts from '../typescript.js';
import { unwrap } from './expressions.js';

/** A declaration that names a member of a class, an interface, an object type or an object literal. */
export type Member = ts.Declaration & { readonly name: ts.PropertyName };

/** A member together with the function that gives it its signature and, if it has one, its body. */
export interface Method {
  readonly member: Member;
  readonly signature: ts.SignatureDeclaration;
  readonly body: ts.ConciseBody | undefined;
}

export function isMember(node: ts.Node): node is Member {
  const belongs = ts.isClassElement(node) || ts.isTypeElement(node) || ts.isObjectLiteralElementLike(node);
  return belongs && node.name !== undefined;
}

/** Reads a method, an accessor, or a property that holds or is typed as a function. */
export function asMethod(member: ts.Node): Method | undefined {
  if (!isMember(member)) return undefined;
  const signature = functionOf(member);
  return signature && { member, signature, body: bodyOf(signature) };
}

/** The function that a declaration is, or holds. */
export function functionOf(declaration: ts.Node): ts.SignatureDeclaration | undefined {
  return ts.isFunctionLike(declaration) ? declaration : functionHeldBy(declaration);
}

export function functionHeldBy(holder: ts.Node): ts.SignatureDeclaration | undefined {
  const { initializer, type } = holder as { initializer?: ts.Expression; type?: ts.TypeNode };
  const value = initializer && unwrap(initializer);
  if (value && (ts.isArrowFunction(value) || ts.isFunctionExpression(value))) return value;
  return type && ts.isFunctionTypeNode(type) ? type : undefined;
}

export function bodyOf(signature: ts.SignatureDeclaration): ts.ConciseBody | undefined {
  return 'body' in signature ? signature.body : undefined;
}

/** The parameters that callers pass, which a `this` parameter is not among. */
export function parametersOf(signature: ts.SignatureDeclaration): ts.ParameterDeclaration[] {
  return signature.parameters.filter(({ name }) => !ts.isIdentifier(name) || name.text !== 'this');
}

/** A member's name as a key: `a` and `"a"` are the same, and a computed name keeps its brackets. */
export function keyOf({ name }: Member): string {
  if (!ts.isComputedPropertyName(name)) return name.text;
  return ts.isStringLiteralLike(name.expression) ? name.expression.text : `[${name.expression.getText()}]`;
}

export function hasModifier(node: ts.Node, flag: ts.ModifierFlags): boolean {
  return (ts.getCombinedModifierFlags(node as ts.Declaration) & flag) !== 0;
}

export function modifierOf(node: ts.Node, kind: ts.SyntaxKind): ts.Node | undefined {
  return ts.canHaveModifiers(node)
    ? ts.getModifiers(node)?.find((modifier) => modifier.kind === kind)
    : undefined;
}

export function isPrivate(node: ts.Node): boolean {
  return hasModifier(node, ts.ModifierFlags.Private) || (isMember(node) && ts.isPrivateIdentifier(node.name));
}

export function isStatic(node: ts.Node): boolean {
  return hasModifier(node, ts.ModifierFlags.Static);
}

export function isDecorated(node: ts.Node): boolean {
  return ts.canHaveDecorators(node) && ts.getDecorators(node) !== undefined;
}

export function isOptional(node: ts.Node): boolean {
  return (node as { questionToken?: ts.Node }).questionToken !== undefined;
}

/** The type written for a declaration, or for a function's result: in the code, or in JavaScript's JSDoc. */
export function annotationOf(node: ts.Node): ts.TypeNode | undefined {
  const { type } = node as { type?: ts.TypeNode };
  if (type || !(node.flags & ts.NodeFlags.JavaScriptFile)) return type;
  return ts.isFunctionLike(node) ? ts.getJSDocReturnType(node) : ts.getJSDocType(node);
}

/** The name that a function, class or object goes by: its own, or that of what holds it. */
export function givenName(node: ts.Node): string | undefined {
  const name = ts.getNameOfDeclaration(node as ts.Declaration);
  if (name && ts.isMemberName(name)) return name.text;
  const holder = ts.findAncestor(node.parent, (outer) => !ts.isExpression(outer) || ts.isFunctionLike(outer));
  const holds =
    holder && (ts.isVariableDeclaration(holder) || isMember(holder)) && !ts.isFunctionLike(holder);
  return holds && ts.isMemberName(holder.name) ? holder.name.text : undefined;
}

/** The methods that have a body in a class or an object literal. */
export function methodsIn(holder: ts.Node): Method[] {
  const members: readonly ts.Node[] = ts.isObjectLiteralExpression(holder)
    ? holder.properties
    : ts.isClassLike(holder)
      ? holder.members
      : [];
  return members.flatMap((it) => asMethod(it) ?? []).filter(({ body }) => body);
}

/** Whether a caller may leave the argument out. */
export function isOmittable(parameter: ts.ParameterDeclaration): boolean {
  return isOptional(parameter) || parameter.initializer !== undefined;
}
