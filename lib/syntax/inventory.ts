import { cached } from '../cache.js';
import ts from '../typescript.js';
import { asMethod, type Method } from './members.js';
import { walk } from './walk.js';

/** What a file holds that any rule could care about, in source order. */
export interface Inventory {
  readonly types: (ts.ClassLikeDeclaration | ts.InterfaceDeclaration | ts.TypeAliasDeclaration)[];
  readonly methods: Method[];
  readonly restParameters: ts.ParameterDeclaration[];
  /** Every `x instanceof C`, `x.constructor` and `new.target`. */
  readonly classQuestions: ts.Expression[];
  readonly casts: ts.AssertionExpression[];
  readonly creations: ts.NewExpression[];
  /** Object literals that copy another object. */
  readonly spreads: ts.ObjectLiteralExpression[];
}

/** One pass over a file serves every rule, and outlives the program while the file is unchanged. */
export const inventoryOf = cached((file: ts.SourceFile): Inventory => {
  const found: Inventory = {
    types: [],
    methods: [],
    restParameters: [],
    classQuestions: [],
    casts: [],
    creations: [],
    spreads: [],
  };
  const Kind = ts.SyntaxKind;
  walk(file, (node) => {
    switch (node.kind) {
      case Kind.ImportDeclaration:
        return false;
      case Kind.ClassDeclaration:
      case Kind.ClassExpression:
      case Kind.InterfaceDeclaration:
      case Kind.TypeAliasDeclaration:
        return found.types.push(node as ts.ClassLikeDeclaration);
      case Kind.MethodDeclaration:
      case Kind.MethodSignature:
      case Kind.GetAccessor:
      case Kind.SetAccessor:
      case Kind.PropertyDeclaration:
      case Kind.PropertySignature:
      case Kind.PropertyAssignment: {
        const method = asMethod(node);
        return method && found.methods.push(method);
      }
      case Kind.DotDotDotToken:
        return ts.isParameter(node.parent) && found.restParameters.push(node.parent);
      case Kind.InstanceOfKeyword:
        return found.classQuestions.push(node.parent as ts.BinaryExpression);
      case Kind.PropertyAccessExpression: {
        const access = node as ts.PropertyAccessExpression;
        return access.name.text !== 'constructor' || found.classQuestions.push(access);
      }
      case Kind.MetaProperty:
        return found.classQuestions.push(node as ts.MetaProperty);
      case Kind.AsExpression:
      case Kind.TypeAssertionExpression:
        return found.casts.push(node as ts.AssertionExpression);
      case Kind.SpreadAssignment:
        return found.spreads.push((node as ts.SpreadAssignment).parent);
      case Kind.NewExpression:
        return found.creations.push(node as ts.NewExpression);
      default:
        return true;
    }
  });
  return found;
});
