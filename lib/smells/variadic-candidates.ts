import { cached } from '../cache.js';
import { mentionsByName, readsPosition } from '../model/parameters.js';
import { allMethodsIn, restParametersIn } from '../syntax/inventory.js';
import {
  annotationOf,
  asMethod,
  givenName,
  isMember,
  keyOf,
  type Method,
  parametersOf,
} from '../syntax/members.js';
import { declarationInScope } from '../syntax/scopes.js';
import { isJavaScript } from '../syntax/walk.js';
import ts from '../typescript.js';

const MAY_BE_UNTYPED = /\b(any|unknown|[oO]bject)\b|\{\s*\}|^[\w.]+$|^(readonly )?\w+\[\]$|Array<\w+>/;
const IS_TYPED = /^(readonly )?(string|number|boolean|[A-Z])\[\]$/;

/** The parameters that may be lists of anything where that matters, judged by syntax alone. */
export const candidatesIn = cached((file: ts.SourceFile): ts.ParameterDeclaration[] => {
  const lists = allMethodsIn(file)
    .filter(({ member }) => !ts.isObjectLiteralExpression(member.parent))
    .flatMap(({ signature }) => signature.parameters.filter((it) => mayBePlainList(it, file)));
  const rests = restParametersIn(file).filter((parameter) => {
    const written = parameter.type?.getText();
    const isUntyped = written
      ? MAY_BE_UNTYPED.test(written) && !IS_TYPED.test(written)
      : isJavaScript(parameter);
    if (!isUntyped || !isDeclared(parameter.parent) || isTag(parameter.parent)) return false;
    const method = methodWith(parameter);
    if (method && !ts.isObjectLiteralExpression(method.member.parent)) return true;
    return ts.isArrayBindingPattern(parameter.name) || mentionsByName(parameter).some(readsPosition);
  });
  return [...rests, ...lists].sort((a, b) => a.pos - b.pos);
});

const LIST_OF_ANYTHING = /(?:any|unknown|[oO]bject|\{\s*\})(?:\[\]|>)/;
const ENDS_AS_LIST_OF_ANYTHING = new RegExp(`${LIST_OF_ANYTHING.source}$`);
const spellsListOfAnything = cached(({ text }: ts.SourceFile) => LIST_OF_ANYTHING.test(text));

function mayBePlainList(
  { type, dotDotDotToken, name }: ts.ParameterDeclaration,
  file: ts.SourceFile,
): boolean {
  if (!type || dotDotDotToken) return false;
  if (!ts.isTypeReferenceNode(type) || type.typeArguments)
    return spellsListOfAnything(file) && isListOfAnything(type);
  const { typeName } = type;
  const declaration =
    spellsListOfAnything(file) && ts.isIdentifier(typeName) ? declarationInScope(typeName) : undefined;
  if (declaration && ts.isTypeAliasDeclaration(declaration) && isListOfAnything(declaration.type))
    return true;
  // An alias from another file is known by its name only.
  return (
    ts.isIdentifier(name) &&
    name.text.endsWith('s') &&
    /(arg|param|resource|input|value|extra|anything)s?$/i.test(type.getText())
  );
}

function isListOfAnything(type: ts.TypeNode): boolean {
  const mayBeList = ts.isArrayTypeNode(type) || ts.isTypeOperatorNode(type) || ts.isTypeReferenceNode(type);
  return mayBeList && ENDS_AS_LIST_OF_ANYTHING.test(type.getText()) && /\[\]$|Array</.test(type.getText());
}

export function methodWith({ parent }: ts.ParameterDeclaration): Method | undefined {
  const method = asMethod(isMember(parent) ? parent : parent.parent);
  return method?.signature === parent ? method : undefined;
}

export function nameOf(signature: ts.SignatureDeclaration): string | undefined {
  const member = [signature, signature.parent].find(isMember);
  return member ? keyOf(member) : givenName(signature);
}

/** A named function or method of the project's API, as opposed to a callback or a description of foreign code. */
function isDeclared(signature: ts.SignatureDeclaration): boolean {
  const describesForeignCode = ts.findAncestor(
    signature,
    (node) => ts.isModuleDeclaration(node) && (ts.isStringLiteral(node.name) || node.name.text === 'global'),
  );
  if (describesForeignCode) return false;
  if (ts.isMethodDeclaration(signature) || ts.isMethodSignature(signature) || isMember(signature.parent)) {
    return !ts.isConstructorTypeNode(signature);
  }
  const isHeld = ts.isVariableDeclaration(signature.parent) && !signature.parent.type;
  return (
    (ts.isFunctionDeclaration(signature) || isHeld) && !ts.findAncestor(signature.parent, ts.isFunctionLike)
  );
}

function isTag(signature: ts.SignatureDeclaration): boolean {
  const [first] = parametersOf(signature);
  return first !== undefined && /TemplateStringsArray/.test(annotationOf(first)?.getText() ?? '');
}
