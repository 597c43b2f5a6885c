import { cached } from '../../cache.js';
import { mentionsByName, readsPosition } from '../../model/names/parameter-uses.js';
import { allMethodsIn, restParametersIn } from '../../syntax/inventory.js';
import {
  annotationOf,
  asMethod,
  givenName,
  isMember,
  keyOf,
  type Method,
  parametersOf,
} from '../../syntax/members.js';
import { declarationInScope, isAugmentation } from '../../syntax/scopes.js';
import { findAll, isJavaScript } from '../../syntax/walk.js';
import { argumentOf, elementOf, isAnything, referredName } from '../../syntax/written-types.js';
import ts from '../../typescript.js';

/** The parameters that may be lists of anything where that matters, judged by syntax alone. */
export const candidatesIn = cached((file: ts.SourceFile): ts.ParameterDeclaration[] => {
  const lists = allMethodsIn(file)
    .filter(({ member }) => !ts.isObjectLiteralExpression(member.parent))
    .flatMap(({ signature }) => signature.parameters.filter((it) => mayBePlainList(it, file)));
  const rests = restParametersIn(file).filter((parameter) => {
    const isUntyped = parameter.type ? mayBeUntyped(parameter.type) : isJavaScript(parameter);
    if (!isUntyped || !isDeclared(parameter.parent) || isTag(parameter.parent)) return false;
    const method = methodWith(parameter);
    if (method && !ts.isObjectLiteralExpression(method.member.parent)) return true;
    return ts.isArrayBindingPattern(parameter.name) || mentionsByName(parameter).some(readsPosition);
  });
  return [...rests, ...lists].sort((a, b) => a.pos - b.pos);
});

/** A name may be an alias, unless it is one letter: that is a type parameter. */
function mayBeUntyped(type: ts.TypeNode): boolean {
  const element = elementOf(argumentOf(type, 'Readonly') ?? type);
  const item = element ?? type;
  const isName = ts.isTypeReferenceNode(item) && !item.typeArguments;
  return isAnything(item) || (isName && !(element && referredName(item)?.length === 1));
}

/** Only a hint, which spares looking at the parameters of most files. */
const spellsListOfAnything = cached((file: ts.SourceFile) =>
  /(?:any|unknown|[oO]bject|\{\s*\})(?:\[\]|>)/.test(file.text),
);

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
  return ts.isIdentifier(name) && name.text.endsWith('s') && ARGUMENT_LIST_NAME.test(type.getText());
}

function isListOfAnything(type: ts.TypeNode): boolean {
  const element = elementOf(argumentOf(type, 'Readonly') ?? type);
  return element !== undefined && isAnything(element);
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
  const file = signature.getSourceFile();
  const isGlobalTyping = file.isDeclarationFile && !ts.isExternalModule(file);
  if (isGlobalTyping || ts.findAncestor(signature, isAugmentation)) return false;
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
  return (
    first !== undefined &&
    findAll(annotationOf(first) ?? [], ts.isTypeNode).some(
      (it) => referredName(it) === 'TemplateStringsArray',
    )
  );
}

/** A type that may be an alias of a list of arguments. Matches `CommandArgs`; not `Options`. */
const ARGUMENT_LIST_NAME = /(arg|param|resource|input|value|extra|anything)s?$/i;
