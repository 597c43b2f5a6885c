import { cached } from '../cache.js';
import { groupBy, isNonEmpty, type NonEmpty, unique } from '../collections.js';
import { CONSTANT_NAME, NAMES_A_KIND } from '../model/conventions.js';
import { isDoubleKind, kindOfNode } from '../model/family/kinds.js';
import type { Model } from '../model/model.js';
import { declarationAt, declarationsAt, occurrencesOf } from '../model/names/symbols.js';
import { lookFor } from '../model/view/beyond-view.js';
import {
  enclosingFunction,
  exits,
  rebindsThis,
  statementsAfter,
  statementsOf,
} from '../syntax/control-flow.js';
import { accessOf, isComparison, isThis, isWritten, pathOf } from '../syntax/expressions.js';
import { classesIn } from '../syntax/inventory.js';
import {
  hasModifier,
  isDecorated,
  isPrivate,
  isStatic,
  keyOf,
  type Method,
  methodsIn,
} from '../syntax/members.js';
import { contains, findAll, isJavaScript } from '../syntax/walk.js';
import ts from '../typescript.js';
import { type Exemptions, type Finding, isExempt, type Smell } from './smell.js';

export interface TypeCodeFinding extends Finding {
  readonly field: string;
  readonly owner: string;
  readonly methods: readonly string[];
}

interface Switching {
  readonly holder: ts.ClassLikeDeclaration;
  readonly reads: NonEmpty<Choice>;
}

/** A branch that depends on a field of `this` having a constant value. */
interface Choice {
  readonly read: ts.PropertyAccessExpression;
  readonly method: Method;
  readonly values: readonly ts.Expression[];
}

export const typeCodes: Smell<TypeCodeFinding> = {
  mayBeIn: (file) => candidatesIn(file).length > 0,
  findIn: (model, file) => candidatesIn(file).flatMap((candidate) => examine(model, candidate) ?? []),
};

const MAY_SWITCH = /switch\s*\(\s*this\.|this\.#?[\w$]+\s*[!=]==?|[!=]==?\s*this\./;

const candidatesIn = cached((file: ts.SourceFile): Switching[] =>
  (MAY_SWITCH.test(file.text) ? classesIn(file) : []).flatMap((holder) => {
    const choices = methodsIn(holder)
      .filter(({ member }) => !isStatic(member))
      .flatMap(choicesIn);
    return [...groupBy(choices, ({ read }) => read.name.text).values()].flatMap((reads) =>
      isNonEmpty(reads) && switchingMethods(reads, true).length >= 2 ? { holder, reads } : [],
    );
  }),
);

function choicesIn(method: Method): Choice[] {
  if (!method.body || !MAY_SWITCH.test(method.body.getText())) return [];
  const isFieldRead = (node: ts.Node): node is ts.PropertyAccessExpression =>
    ts.isPropertyAccessExpression(node) && isThis(node.expression);
  return findAll(method.body, isFieldRead, rebindsThis).flatMap((read) => {
    const { parent } = read;
    const isBranching = isComparison(parent) && decidesBranch(parent);
    const compared = ts.isSwitchStatement(parent)
      ? parent.caseBlock.clauses.filter(ts.isCaseClause).map(({ expression }) => expression)
      : isBranching
        ? [parent.left === read ? parent.right : parent.left]
        : [];
    const values = compared.filter(isConstant);
    return values.length > 0 ? { read, method, values } : [];
  });
}

function decidesBranch(comparison: ts.Node): boolean {
  const outer = ts.findAncestor(
    comparison.parent,
    (it) => !ts.isBinaryExpression(it) && !ts.isParenthesizedExpression(it),
  );
  if (outer && ts.isIfStatement(outer)) return !statementsOf(outer.thenStatement).some(ts.isThrowStatement);
  return outer !== undefined && ts.isConditionalExpression(outer) && contains(outer.condition, comparison);
}

function isConstant(value: ts.Expression): boolean {
  return (
    ts.isStringLiteralLike(value) || ts.isNumericLiteral(value) || CONSTANT_NAME.test(pathOf(value) ?? '')
  );
}

/** The methods that tell several kinds apart, or choose between two ways by the kind. */
function switchingMethods(reads: readonly Choice[], countsTwoWay: boolean): Method[] {
  const isTwoWay = ({ read }: Choice): boolean => {
    if (ts.isSwitchStatement(read.parent)) return read.parent.caseBlock.clauses.some(ts.isDefaultClause);
    const { parent } = read.parent;
    return (
      ts.isConditionalExpression(parent) ||
      (ts.isIfStatement(parent) &&
        (!!parent.elseStatement || (exits([parent.thenStatement]) && statementsAfter(parent).length > 0)))
    );
  };
  return [...groupBy(reads, ({ method }) => method)]
    .filter(
      ([, own]) =>
        unique(own.flatMap(({ values }) => values.map((it) => it.getText()))).length >= 2 ||
        (countsTwoWay && own.some(isTwoWay)),
    )
    .map(([method]) => method);
}

const FEW_KINDS = 3;

function examine(model: Model, { holder, reads }: Switching): TypeCodeFinding | undefined {
  const owner = kindOfNode(model, holder);
  const key = reads[0].read.name.text;
  const field = declarationAt(model, reads[0].read);
  if (!owner || !field || isDoubleKind(owner) || !contains(holder, field) || ts.isAccessor(field))
    return undefined;
  const type = model.checker.getTypeAtLocation(field).getNonNullableType();
  const isEnumerated = type.isUnion() && type.types.every((it) => it.isLiteral());
  // Among many kinds, singling out one is a special case and no switch.
  const switching = switchingMethods(reads, !type.isUnion() || type.types.length <= FEW_KINDS);
  const at = ts.getNameOfDeclaration(field);
  if (!at || switching.length < 2 || !(isEnumerated || (isJavaScript(field) && NAMES_A_KIND.test(key))))
    return undefined;
  if (isExempt(TYPE_CODE_EXEMPTIONS, { model, field, key })) return undefined;
  return { at, field: key, owner: owner.name, methods: unique(switching.map(({ member }) => keyOf(member))) };
}

interface Suspect {
  readonly model: Model;
  readonly field: ts.Declaration;
  readonly key: string;
}

export const TYPE_CODE_EXEMPTIONS: Exemptions<Suspect> = {
  Setting: ({ key }) => NAMES_A_SETTING.test(key),
  State: ({ model, field, key }) => isDecorated(field) || !neverChanges(model, field, key),
};

/** A public field that is not `readonly` is an option, which other packages may set. */
function neverChanges(model: Model, field: ts.Declaration, key: string): boolean {
  if (hasModifier(field, ts.ModifierFlags.Readonly)) return true;
  const isHidden = isPrivate(field) || hasModifier(field, ts.ModifierFlags.Protected) || isJavaScript(field);
  if (!isHidden || !(isPrivate(field) || model.hasProject)) return false;
  lookFor(model, key, field);
  return occurrencesOf(model, key)
    .filter((it) => isWritten(accessOf(it)) && declarationsAt(model, it).includes(field))
    .every((write) => enclosingFunction(write)?.kind === ts.SyntaxKind.Constructor);
}

/** A field that says how one thing is set up, not what it is. Matches `blendMode`, `level`; not `model`. */
const NAMES_A_SETTING = /(mode|units?|direction|orientation|level|locale|encoding)_?$/i;
