import { cached } from '../cache.js';
import ts from '../typescript.js';
import { readGuard, readTag } from './class-tests.js';
import { isEquality } from './expressions.js';
import { asMethod, type Method } from './members.js';
import { isJavaScript, walkNear } from './walk.js';

// What a file holds that a rule could care about, in source order. Each list outlives the program while the file is
// unchanged, and costs a look at only those nodes whose text holds its hint.

function listing<Item>(
  hint: RegExp,
  itemAt: (node: ts.Node) => Item | false | undefined,
): (file: ts.SourceFile) => readonly Item[] {
  return cached((file: ts.SourceFile) => {
    const items: Item[] = [];
    walkNear(file, hint, (node) => {
      const item = itemAt(node);
      if (item) items.push(item);
    });
    return items;
  });
}

export const classesIn = listing(/\bclass\b/g, (node) => ts.isClassLike(node) && node);

/** The classes and interfaces that may name a parent. JavaScript can do so in a comment outside the class. */
export function possibleHeirsIn(file: ts.SourceFile): readonly ts.Node[] {
  return isJavaScript(file) ? classesIn(file) : extendersIn(file);
}

const extendersIn = listing(
  /\b(?:extends|implements)\b/g,
  (node) => (ts.isClassLike(node) || ts.isInterfaceDeclaration(node)) && node,
);

const memberListsIn = listing(/\{/g, (node): readonly ts.Node[] | undefined => {
  switch (node.kind) {
    case ts.SyntaxKind.ObjectLiteralExpression:
      return (node as ts.ObjectLiteralExpression).properties;
    case ts.SyntaxKind.ClassDeclaration:
    case ts.SyntaxKind.ClassExpression:
    case ts.SyntaxKind.InterfaceDeclaration:
    case ts.SyntaxKind.TypeLiteral:
      return (node as ts.ObjectTypeDeclaration).members;
    default:
      return undefined;
  }
});

export const allMethodsIn = cached((file: ts.SourceFile): readonly Method[] => {
  const methods: Method[] = [];
  for (const members of memberListsIn(file)) {
    for (const member of members) {
      const method = asMethod(member);
      if (method) methods.push(method);
    }
  }
  return methods.sort((a, b) => a.member.pos - b.member.pos);
});

export const restParametersIn = listing(
  /\.\.\./g,
  (node) => ts.isParameter(node) && node.dotDotDotToken && node,
);

/** Every `x instanceof C`, `x.constructor` and `new.target`. */
export const classQuestionsIn = listing(
  /instanceof|constructor(?!\()|\bnew\s*[./]/g,
  (node): ts.Expression | false =>
    node.kind === ts.SyntaxKind.InstanceOfKeyword
      ? (node.parent as ts.BinaryExpression)
      : (ts.isMetaProperty(node) ||
          (ts.isPropertyAccessExpression(node) && node.name.text === 'constructor')) &&
        node,
);

/** What a `switch` or a comparison holds against a constant. */
export const tagQuestionsIn = listing(
  /\bswitch\b|[\w)] ===? ['"A-Z\d]/g,
  (node): ts.Node | false | undefined =>
    ts.isSwitchStatement(node)
      ? node.expression
      : isEquality(node) && readTag(node, node.left, node.right)?.node,
);

export const castsIn = listing(/\bas\b|</g, (node) => ts.isAssertionExpression(node) && node);

export const creationsIn = listing(/\bnew\b/g, (node) => ts.isNewExpression(node) && node);

export const dynamicImportsIn = listing(
  /\bimport\(/g,
  (node) => ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword && node,
);

/** The calls that may be type guards for classes. */
export const guardCallsIn = listing(
  /(?<![a-zA-Z])(?:is(?:[A-Z]\w*)?\(|[iI]s\.\w+\(|instanceOf\()/g,
  (node) => ts.isCallExpression(node) && readGuard(node),
);

/** Every `x is T`. */
export const predicatesIn = listing(
  /:\s*\w+ is /g,
  (node) => ts.isFunctionLike(node) && node.type && ts.isTypePredicateNode(node.type) && node.type,
);
