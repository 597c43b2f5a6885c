import { concreteBelow, isConcrete, isWhole, subclassesOf } from '../../model/family/hierarchy.js';
import { makersOf } from '../../model/family/instances.js';
import type { Kind } from '../../model/family/kinds.js';
import type { Model } from '../../model/model.js';
import { isStatic, type Member, type Method } from '../../syntax/members.js';
import { isJavaScript } from '../../syntax/walk.js';
import ts from '../../typescript.js';
import { type Exemptions, type Finding, isExempt, type Smell } from '../smell.js';
import { keepersOf, mustBeReplaced, type Placeholder, placeholderAt } from './forgotten.js';
import { isAllowedClass, throwCandidatesIn, type ThrowOptions } from './throws.js';
import { isNeedless } from './needless.js';

export interface PlaceholderFinding extends Finding, Placeholder {
  /** The classes that still inherit the throw. */
  readonly keepers: readonly Kind[];
}

export function placeholders(options: ThrowOptions): Smell<PlaceholderFinding> {
  const candidatesIn = (file: ts.SourceFile): Method[] =>
    throwCandidatesIn(file).filter(
      ({ member }) => ts.isClassLike(member.parent) && !isAllowedClass(member.parent, options),
    );
  return {
    mayBeIn: (file) => candidatesIn(file).length > 0,
    findIn: (model, file) => candidatesIn(file).flatMap((method) => examine(model, method) ?? []),
  };
}

export const PLACEHOLDER_EXEMPTIONS: Exemptions<Placeholder> = {
  'Built by a framework': ({ base }) =>
    isConcrete(base) && makersOf(base).some((it) => !ts.isNewExpression(it)),
  'Only implemented': ({ base }) => subclassesOf(base).length === 0 && concreteBelow(base).length > 0,
  'Deliberate default': (placeholder) =>
    !mustBeReplaced(placeholder) && !isNeedless(placeholder.base, placeholder.method.member),
  'No `abstract`': (placeholder) =>
    cannotBeAbstract(placeholder.method.member) &&
    (!isWhole(placeholder.base) || keepersOf(placeholder).length === 0),
};

function examine(model: Model, { member }: Method): PlaceholderFinding | undefined {
  const placeholder = placeholderAt(model, member);
  if (!placeholder || isExempt(PLACEHOLDER_EXEMPTIONS, placeholder)) return undefined;
  return { at: member.name, ...placeholder, keepers: keepersOf(placeholder) };
}

export function cannotBeAbstract(member: Member): boolean {
  return isJavaScript(member) || isStatic(member);
}
