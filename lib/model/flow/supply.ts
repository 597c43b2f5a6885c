import { remember } from '../../cache.js';
import { reachable, unique } from '../../collections.js';
import { isComponent } from '../../repository/components/component.js';
import { isThisOrSuper } from '../../syntax/expressions.js';
import { annotationOf, isMember } from '../../syntax/members.js';
import { findAll } from '../../syntax/walk.js';
import ts from '../../typescript.js';
import { declarationsAbove, isImplementer } from '../family/declarations.js';
import { familyOf, isA, isConcrete } from '../family/hierarchy.js';
import { type Kind, kindNamed, kindOfType, kindsOfType } from '../family/kinds.js';
import { type Model, originOf } from '../model.js';
import { declarationAt } from '../names/symbols.js';
import { declaredTypeAt, isTop } from '../names/types.js';
import { isValue, originsOf, ownCalleeOf } from './edges.js';
import { linkedSlots } from './linked-slots.js';
import { contentsOf, inflowsOf, partsOf, type Slot } from './slots.js';

/** One step back from an expression or a declaration that holds values of a family. */
export interface Link {
  /** The names in its written type that are too wide. */
  readonly references: readonly ts.TypeReferenceNode[];
  readonly sources: readonly ts.Node[];
  /** The classes and object literals that the value is known to be here, so that there is no need to look further. */
  readonly made: readonly ts.Node[];
  /** The places where it may also come from code that cannot be followed, or has a type that cannot be rewritten. */
  readonly lost: readonly ts.Node[];
}

const END: Link = { references: [], sources: [], made: [], lost: [] };

/** The written types that carry a family's values to some place. All must change if that place is to get a narrower type. */
export class Supply {
  readonly #links = new Map<ts.Node, Link>();
  readonly #model: Model;

  constructor(
    private readonly contract: Kind,
    /** Whether a class or interface of the family says less about a value than is needed. */
    private readonly isTooWide: (kind: Kind) => boolean,
  ) {
    this.#model = contract.model;
  }

  /** Some nodes, and all that their values come through. */
  behind(starts: readonly ts.Node[]): ts.Node[] {
    return [...reachable(starts, (it) => this.linkAt(it).sources)];
  }

  linkAt(node: ts.Node): Link {
    return remember(this.#links, node, () => (isValue(node) ? this.#value(node) : this.#declaration(node)));
  }

  /** The names in a written type that are too wide, looking through aliases and constraints. */
  referencesIn(annotation: ts.TypeNode | undefined, seen = new Set<ts.Node>()): ts.TypeReferenceNode[] {
    const model = this.#model;
    const isOtherSlot = (it: ts.Node): boolean => ts.isParameter(it) || ts.isTypeLiteralNode(it);
    return findAll(annotation ?? [], ts.isTypeReferenceNode, isOtherSlot).flatMap((reference) => {
      if (this.#isWide(kindOfType(model, model.checker.getTypeFromTypeNode(reference)))) return reference;
      const declaration = declarationAt(model, reference.typeName);
      if (!declaration || seen.has(declaration) || originOf(model, declaration) !== 'own') return [];
      seen.add(declaration);
      if (ts.isTypeAliasDeclaration(declaration)) return this.referencesIn(declaration.type, seen);
      return ts.isTypeParameterDeclaration(declaration)
        ? this.referencesIn(declaration.constraint, seen)
        : [];
    });
  }

  #isWide(kind: Kind | undefined): boolean {
    return kind !== undefined && isA(kind, this.contract) && this.isTooWide(kind);
  }

  #value(node: ts.Expression): Link {
    const model = this.#model;
    if (ts.isArrayLiteralExpression(node) || partsOf(node).length > 0)
      return { ...END, sources: partsOf(node) };
    if (ts.isObjectLiteralExpression(node))
      return isImplementer(node, this.contract) ? { ...END, made: [node] } : this.#origins(node);
    const type = model.checker.getTypeAtLocation(node);
    if (isTop(type)) return { ...END, lost: [node] };
    const kinds = this.#kindsIn(type);
    const classesBelow = (some: readonly Kind[]): ts.Node[] =>
      unique(some.flatMap(familyOf).filter(isConcrete)).map((it) => it.node);
    const isWide = kinds.some((it) => this.#isWide(it));
    if (isThisOrSuper(node)) return { ...END, made: classesBelow(kinds), lost: isWide ? [node] : [] };
    if (isWide) return this.#origins(node);
    // The compiler infers `A[]` for an array of `A` and a look-alike `B`, so an inferred type is followed further.
    const mayHide = kinds.length > 0 && declaredTypeAt(model, node) === type;
    const sources = mayHide ? this.#origins(node).sources : [];
    return { ...END, made: classesBelow(kinds), sources };
  }

  /** Those of the family that a type is, holds, returns or constructs. */
  #kindsIn(type: ts.Type): Kind[] {
    const model = this.#model;
    return contentsOf(model, type)
      .flatMap((it) => [it, ...it.getConstructSignatures().map((signature) => signature.getReturnType())])
      .flatMap((it) => kindsOfType(model, it))
      .filter((it) => isA(it, this.contract));
  }

  #origins(node: ts.Expression): Link {
    const model = this.#model;
    if (ts.isAssertionExpression(node)) return this.#slot(node);
    const { sources, unknown } = originsOf(model, node);
    if (!ts.isCallOrNewExpression(node)) return { ...END, sources, lost: unknown };
    if (node.typeArguments?.some((it) => this.referencesIn(it).length > 0)) return this.#slot(node);
    const callee = ownCalleeOf(model, node);
    // A type of function or constructor gets its results from whatever is stored under it.
    if (callee && (ts.isTypeNode(callee) || ts.isConstructSignatureDeclaration(callee)))
      return { ...END, references: this.referencesIn(callee.type), sources: [node.expression] };
    const created = ts.isNewExpression(node) ? this.#kindsIn(model.checker.getTypeAtLocation(node)) : [];
    if (created.length > 0 && sources.length === 0) return { ...END, made: created.map((it) => it.node) };
    if (callee && (!callee.typeParameters || this.#namesItsResult(callee)))
      return { ...END, sources: [callee] };
    return { ...END, sources: sources.filter((it) => !isTop(model.checker.getTypeAtLocation(it))) };
  }

  /** Whether a generic function's result is written as a kind that is too wide, and not as what it was given. */
  #namesItsResult(callee: ts.SignatureDeclaration): boolean {
    return findAll(annotationOf(callee) ?? [], ts.isTypeReferenceNode).some(({ typeName }) =>
      this.#isWide(kindNamed(this.#model, typeName)),
    );
  }

  #declaration(node: ts.Node): Link {
    const model = this.#model;
    const annotation = annotationOf(node);
    if (annotation && this.referencesIn(annotation).length > 0) return this.#slot(node as Slot);
    const isWide = this.#kindsIn(model.checker.getTypeAtLocation(annotation ?? node)).some((it) =>
      this.#isWide(it),
    );
    // The type is too wide in a way that has no name to replace, such as `import('./a').A` or `Options['a']`.
    if (annotation) return isWide ? { ...END, lost: [annotation] } : END;
    const { sources } = originsOf(model, node);
    return {
      ...END,
      sources,
      lost: isWide && sources.length === 0 && !ts.isFunctionLike(node) ? [node] : [],
    };
  }

  /** A slot changes together with those that override it or that it overrides. */
  #slot(slot: Slot): Link {
    const model = this.#model;
    const linked = linkedSlots(model, slot);
    const referencesOf = (it: Slot): ts.TypeReferenceNode[] =>
      (ts.isCallOrNewExpression(it) ? (it.typeArguments ?? []) : [annotationOf(it)]).flatMap((written) =>
        this.referencesIn(written),
      );
    // Methods are compared both ways, so the compiler would not mind callers that go through a wider declaration.
    const staysWide = (it: Slot): boolean =>
      ts.isParameter(it) &&
      referencesOf(it).length === 0 &&
      isMember(it.parent) &&
      declarationsAbove(model, it.parent).length === 0;
    const references = linked.flatMap(referencesOf);
    const inflows = linked.map((it) => inflowsOf(model, it));
    return {
      ...END,
      references,
      sources: inflows.flatMap(({ values }) => values),
      lost: [
        ...linked.filter(staysWide),
        // What a component is given, and what its markup passes on, is beyond the compiler.
        ...references.filter((it) => isComponent(it.getSourceFile())),
        ...inflows.flatMap(({ escapes }) => escapes.slice(0, 1)),
      ],
    };
  }
}
