import { type NonEmpty, unique } from '../../collections.js';
import { usersOf } from '../../repository/text-index.js';
import { isThis, pathOf, unwrap } from '../../syntax/expressions.js';
import { annotationOf, methodsIn } from '../../syntax/members.js';
import { findAll } from '../../syntax/walk.js';
import { isAnything } from '../../syntax/written-types.js';
import ts from '../../typescript.js';
import { COPIES_AS_DATA } from '../../conventions.js';
import { lineageOf } from '../family/hierarchy.js';
import { isClass, type Kind, kindsOfType } from '../family/kinds.js';
import { isValue, originsOf, ownCalleeOf } from '../flow/edges.js';
import { contentsOf } from '../flow/slots.js';
import { type Model, originOf } from '../model.js';
import { declarationAt } from '../names/symbols.js';
import { isTop, presentParts } from '../names/types.js';

/** The objects that gain or lose a member, and the code that could meet them. */
export class Affected {
  readonly model: Model;
  /** The files that may get hold of such an object. */
  readonly users: readonly ts.SourceFile[];
  /** The classes and contracts that such an object may be typed as. */
  readonly #types: ReadonlySet<ts.Symbol | undefined>;
  readonly #userNames: ReadonlySet<string>;

  constructor(readonly kinds: NonEmpty<Kind>) {
    const { model } = kinds[0];
    const lineage = kinds.flatMap((it) => [...lineageOf(it)]).filter(({ origin }) => origin !== 'built-in');
    const homes = unique(kinds.map(({ node }) => node.getSourceFile()));
    // Code that imports only a contract is handed its implementers.
    const contracts = lineage
      .filter(({ origin }) => origin === 'own')
      .map(({ node }) => node.getSourceFile());
    const importers = unique([...homes, ...contracts]).flatMap((it) => usersOf(model.index, it, true));
    this.model = model;
    this.users = unique([
      ...homes,
      ...contracts,
      ...importers.flatMap((it) => model.program.getSourceFile(it) ?? []),
    ]);
    this.#types = new Set(lineage.map(({ symbol }) => symbol));
    this.#userNames = new Set(this.users.map(({ fileName }) => fileName));
  }

  /** Whether a file is a user, or a user imports it at any remove. */
  isTiedTo({ fileName }: ts.SourceFile): boolean {
    const isUser = (name: string): boolean => this.#userNames.has(name);
    return isUser(fileName) || [...this.model.index.dependentsOf(fileName)].some(isUser);
  }

  /** Whether a type, without looking into collections, is one of such an object or of its class. */
  includes(type: ts.Type): boolean {
    return presentParts(this.model, type)
      .flatMap((it) => (it.isIntersection() ? it.types : it))
      .some((it) => this.#types.has(it.getSymbol()));
  }

  /** Whether a value may be such an object, its class, or a collection of them, whatever it is cast to. */
  mayBe(value: ts.Expression): boolean {
    const { model } = this;
    return unique([value, unwrap(value)])
      .map((it) => model.checker.getTypeAtLocation(it))
      .some((type) => this.includes(type) || contentsOf(model, type).some((it) => this.includes(it)));
  }

  /** The same for a value that has no type, or one that says nothing of its members. */
  mayHideIn(value: ts.Expression): boolean {
    const { model } = this;
    const isBlank = (type: ts.Type): boolean =>
      isTop(type.getStringIndexType() ?? type) ||
      (type.flags & (ts.TypeFlags.TypeParameter | ts.TypeFlags.NonPrimitive)) !== 0;
    const type = model.checker.getTypeAtLocation(unwrap(value));
    return presentParts(model, type).some(isBlank) && this.#mayComeFromUs(value);
  }

  /** Follows an untyped value back. What a dependency makes from nothing of ours is not one of our objects, and nor is plain data. */
  #mayComeFromUs(start: ts.Expression): boolean {
    const seen = new Set<ts.Node>([start]);
    for (const node of seen) {
      const origins = this.#originsOf(node);
      if (!origins || seen.size > MOST_STEPS) return true;
      for (const it of origins) seen.add(it);
    }
    return false;
  }

  /** Returns undefined if the value may be one of the objects. */
  #originsOf(node: ts.Node): readonly ts.Node[] | undefined {
    const { model } = this;
    if (!isValue(node)) return this.#originsOfDeclaration(node);
    const isOwnInstance = kindsOfType(model, model.checker.getTypeAtLocation(node)).some(
      (it) => it.origin === 'own' && isClass(it),
    );
    if (isOwnInstance || isThis(node) || this.mayBe(node)) return undefined;
    if (ts.isCallOrNewExpression(node) && !ownCalleeOf(model, node)) {
      if (node.typeArguments?.some((it) => this.#namesOwnType(it))) return undefined;
      const isData = COPIES_AS_DATA.test(pathOf(node.expression) ?? '');
      return isData ? [] : [node.expression, ...(node.arguments ?? [])];
    }
    const { sources, unknown } = originsOf(model, node);
    const isMemberOfUntyped = unknown.length > 0 && ts.isPropertyAccessExpression(node);
    return isMemberOfUntyped
      ? [node.expression]
      : [...sources, ...methodsIn(node).map(({ signature }) => signature)];
  }

  #originsOfDeclaration(node: ts.Node): readonly ts.Node[] | undefined {
    const { model } = this;
    if (ts.isCatchClause(node.parent) || ts.isClassLike(node) || ts.isEnumDeclaration(node)) return [];
    const written = annotationOf(node);
    if (written && !findAll(written, ts.isTypeNode).some(isAnything) && !this.#namesOwnType(written))
      return [];
    const { sources, unknown } = originsOf(model, node);
    const isFilledUnseen = ts.isParameter(node) && (unknown.length > 0 || sources.length === 0);
    return isFilledUnseen ? undefined : sources;
  }

  #namesOwnType(written: ts.TypeNode): boolean {
    return findAll(written, ts.isTypeReferenceNode).some(({ typeName }) => {
      const declaration = declarationAt(this.model, typeName);
      return declaration !== undefined && originOf(this.model, declaration) === 'own';
    });
  }
}

const MOST_STEPS = 500;
