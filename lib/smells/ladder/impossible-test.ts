import { cached } from '../../cache.js';
import { unique } from '../../collections.js';
import { testedClass } from '../../model/class-tests/tested-classes.js';
import { ASSERTION } from '../../conventions.js';
import {
  extensionOf,
  familyOf,
  isA,
  isMixin,
  isWhole,
  prototypeChainOf,
} from '../../model/family/hierarchy.js';
import {
  classNamed,
  isClass,
  isConst,
  type Kind,
  kindNamed,
  kindOfType,
  typeParametersOf,
} from '../../model/family/kinds.js';
import { resultsOf, sourcesOf } from '../../model/flow/slots.js';
import { isTestFile, type Model } from '../../model/model.js';
import { declaredTypeAt, isAssignable, presentParts } from '../../model/names/types.js';
import type { ClassTest } from '../../syntax/class-tests.js';
import { thisOwner } from '../../syntax/control-flow.js';
import { hasOperator, isThis, lastName, pathOf, rootOf, unwrap } from '../../syntax/expressions.js';
import { annotationOf, isDecorated } from '../../syntax/members.js';
import { classTestsIn } from '../../syntax/read-ladders.js';
import { declarationInScope } from '../../syntax/scopes.js';
import { referredName } from '../../syntax/written-types.js';
import ts from '../../typescript.js';
import type { Finding, Smell } from '../smell.js';
import { isError } from './ladder-family.js';

/** A test for a class that its subject can never be. */
export interface ImpossibleTestFinding extends Finding {
  readonly kind: Kind;
  readonly subject: string;
  /** The classes that it can be. */
  readonly possible: readonly Kind[];
}

export const impossibleTests: Smell<ImpossibleTestFinding> = {
  mayBeIn: (file) => candidatesIn(file).length > 0,
  findIn: (model, file) =>
    (isTestFile(model, file) ? [] : candidatesIn(file)).flatMap((test) => examine(model, test) ?? []),
};

/** Most subjects are annotated with one type, and most classes in tests are the platform's. */
const candidatesIn = cached((file: ts.SourceFile): ClassTest[] =>
  classTestsIn(file).filter(({ node, subject, target }) => {
    const root = rootOf(target);
    if (
      !hasOperator(node, ts.SyntaxKind.InstanceOfKeyword) ||
      isThis(subject) ||
      !ts.isIdentifier(root) ||
      !declarationInScope(root)
    )
      return false;
    const declaration = localDeclarationOf(subject);
    const written = declaration && annotationOf(declaration);
    const value = declaration && ts.isVariableDeclaration(declaration) ? declaration.initializer : undefined;
    if (value && sourcesOf(value).every(ts.isNewExpression)) return true;
    // Inferring a type, or instantiating a generic one, would cost more than all the other rules together.
    const parts: readonly ts.TypeNode[] =
      written && ts.isUnionTypeNode(written) ? written.types : written ? [written] : [];
    const references = parts.filter(ts.isTypeReferenceNode);
    return (
      references.length > 0 && references.every((it) => !it.typeArguments && referredName(it) !== root.text)
    );
  }),
);

function examine(model: Model, test: ClassTest): ImpossibleTestFinding | undefined {
  const kind = testedClass(model, test);
  if (kind?.origin !== 'own' || isError(kind) || isAssertedBy(test.node)) return undefined;
  const possible = constructedClasses(model, test.subject) ?? classesOfUnion(model, test.subject);
  if (!possible || possible.some((it) => isA(it, kind) || isA(kind, it))) return undefined;
  const { checker } = model;
  const typeOf = ({ symbol }: Kind): ts.Type => checker.getDeclaredTypeOfSymbol(symbol);
  // The compiler lets a look-alike pass for a class, and a subclass may claim to be both.
  const mayPass = (it: Kind): boolean =>
    possible.some(
      (member) =>
        isA(it, member) ||
        typeParametersOf(member).length > 0 ||
        isAssignable(model, typeOf(it), typeOf(member)) !== false,
    );
  const isSure =
    constructedClasses(model, test.subject) !== undefined || (!familyOf(kind).some(mayPass) && isWhole(kind));
  return isSure ? { at: test.node, kind, subject: test.path, possible } : undefined;
}

/** An assertion checks what should be impossible. */
function isAssertedBy(test: ts.Node): boolean {
  const call = ts.findAncestor(test, (it) => (ts.isStatement(it) ? 'quit' : ts.isCallExpression(it)));
  return call !== undefined && ts.isCallExpression(call) && ASSERTION.test(pathOf(call.expression) ?? '');
}

/** Of a constant that is only ever a `new` of some classes. */
function constructedClasses(model: Model, subject: ts.Expression): Kind[] | undefined {
  const declaration = ts.isIdentifier(subject) ? declarationInScope(subject) : undefined;
  const value =
    declaration && ts.isVariableDeclaration(declaration) && isConst(declaration)
      ? declaration.initializer
      : undefined;
  const sources = value && !ts.isArrayLiteralExpression(unwrap(value)) ? sourcesOf(value) : [];
  const kinds = sources.flatMap((it) =>
    ts.isNewExpression(it) ? (classNamed(model, it.expression) ?? []) : [],
  );
  return kinds.length > 0 && kinds.length === sources.length && kinds.every(isKnownClass)
    ? unique(kinds)
    : undefined;
}

function classesOfUnion(model: Model, subject: ts.Expression): Kind[] | undefined {
  const declaration = localDeclarationOf(subject);
  const written = declaration && annotationOf(declaration);
  if (!written || (ts.isTypeReferenceNode(written) && kindNamed(model, written.typeName))) return undefined;
  const parts = presentParts(model, declaredTypeAt(model, subject));
  const kinds = parts.flatMap((part) => kindOfType(model, part) ?? []);
  return kinds.length > 1 && kinds.length === parts.length && kinds.every(isKnownClass) ? kinds : undefined;
}

/** An own class whose ancestors are all known, and whose constructor returns no other object. */
function isKnownClass(kind: Kind): boolean {
  return [...prototypeChainOf(kind)].every((it) => {
    const constructor = ts.isClassLike(it.node)
      ? it.node.members.find(ts.isConstructorDeclaration)
      : undefined;
    const hasKnownBase = !extensionOf(it) || prototypeChainOf(it).size > 1;
    return (
      it.origin === 'own' &&
      isClass(it) &&
      hasKnownBase &&
      !isMixin(it) &&
      !isDecorated(it.node) &&
      (!constructor || resultsOf(constructor).length === 0)
    );
  });
}

/** Of a variable, or of a field that is read on `this` in its own class. */
function localDeclarationOf(subject: ts.Expression): ts.Node | undefined {
  if (ts.isIdentifier(subject)) return declarationInScope(subject);
  const holder =
    ts.isPropertyAccessExpression(subject) && isThis(subject.expression)
      ? thisOwner(subject)?.parent
      : undefined;
  const fields =
    holder && ts.isClassLike(holder)
      ? holder.members.flatMap((it): readonly ts.NamedDeclaration[] =>
          ts.isConstructorDeclaration(it) ? it.parameters : [it],
        )
      : [];
  return fields.find(({ name }) => name?.getText() === lastName(subject)?.text);
}
