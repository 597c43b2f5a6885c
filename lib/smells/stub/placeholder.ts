import { overridesOf } from '../../model/family/declarations.js';
import { concreteBelow, isConcrete, isWhole, subclassesOf } from '../../model/family/hierarchy.js';
import { makersOf } from '../../model/family/instances.js';
import { type Kind, kindOfNode } from '../../model/family/kinds.js';
import { classesIn } from '../../syntax/inventory.js';
import { isStatic, keyOf, type Member, type Method } from '../../syntax/members.js';
import { isJavaScript } from '../../syntax/walk.js';
import ts from '../../typescript.js';
import { type Exemptions, type Finding, isExempt, type Smell } from '../smell.js';
import {
  isQuestion,
  keepersOf,
  mustBeReplaced,
  type Placeholder,
  placeholderAt,
  placeholdersKeptBy,
  prototypePlaceholdersOf,
} from './forgotten.js';
import { isNeedless, isReferenced } from './needless.js';
import { isAllowedClass, throwCandidatesIn, type ThrowOptions } from './throws.js';

export interface PlaceholderFinding extends Finding, Placeholder {
  /** The classes that still inherit the throw. */
  readonly keepers: readonly Kind[];
}

export function placeholders(options: ThrowOptions): Smell<PlaceholderFinding> {
  const candidatesIn = (file: ts.SourceFile): Method[] =>
    throwCandidatesIn(file).filter(
      ({ member }) => ts.isClassLike(member.parent) && !isAllowedClass(member.parent, options),
    );
  const prototypeHoldersIn = (file: ts.SourceFile): ts.ClassLikeDeclaration[] =>
    file.text.includes('.prototype') ? classesIn(file).filter((it) => !isAllowedClass(it, options)) : [];
  return {
    mayBeIn: (file) => candidatesIn(file).length > 0 || prototypeHoldersIn(file).length > 0,
    findIn: (model, file) =>
      [
        ...candidatesIn(file).flatMap(({ member }) => placeholderAt(model, member) ?? []),
        ...prototypeHoldersIn(file)
          .flatMap((node) => kindOfNode(model, node) ?? [])
          .flatMap(prototypePlaceholdersOf),
      ]
        .filter((it) => !isExempt(PLACEHOLDER_EXEMPTIONS, it))
        .map((it) => ({ ...it, at: it.method.member.name, keepers: keepersOf(it) })),
  };
}

export const PLACEHOLDER_EXEMPTIONS: Exemptions<Placeholder> = {
  'Built by a framework': ({ base }) =>
    isConcrete(base) && makersOf(base).some((it) => !ts.isNewExpression(it)),
  'Only implemented': ({ base }) => subclassesOf(base).length === 0 && concreteBelow(base).length > 0,
  'Deliberate default': (placeholder) => isDefault(placeholder) && !mayLeaveBase(placeholder),
  'No `abstract`': (placeholder) =>
    cannotBeAbstract(placeholder.method.member) &&
    (!isWhole(placeholder.base) || keepersOf(placeholder).length === 0),
};

function isDefault(placeholder: Placeholder): boolean {
  const isKeptOnPurpose = (heir: Kind): boolean =>
    heir !== placeholder.base &&
    !placeholdersKeptBy(heir).some(({ method }) => method.member === placeholder.method.member);
  if (isQuestion(placeholder.method)) return false;
  return !mustBeReplaced(placeholder) || keepersOf(placeholder).some(isKeptOnPurpose);
}

export function cannotBeAbstract(member: Member): boolean {
  return isJavaScript(member) || isStatic(member) || !ts.isClassLike(member.parent);
}

/** Whether every use of the member is on a subclass that overrides it. */
export function mayLeaveBase(placeholder: Placeholder): boolean {
  const {
    base,
    method: { member },
  } = placeholder;
  const isOrdinary = ts.isClassLike(member.parent) && !isStatic(member);
  if (!isOrdinary || subclassesOf(base).length === 0) return false;
  const keepers = keepersOf(placeholder);
  const isForSome =
    keepers.length > 0 && overridesOf(base, keyOf(member)).some((it) => isReferenced(base.model, it));
  return [base, ...keepers].every((it) => isNeedless(it, member, isForSome));
}
