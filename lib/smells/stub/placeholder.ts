import { CAPABILITY_FLAG } from '../../model/conventions.js';
import { childrenOf, concreteBelow, isWhole } from '../../model/hierarchy.js';
import { hasInstances, isConstructedByFramework, subclassesOf } from '../../model/instances.js';
import { isDoubleKind, type Kind } from '../../model/kinds.js';
import type { Model } from '../../model/model.js';
import { inheritedMember, ownerOf } from '../../model/promises.js';
import { hasTag } from '../../syntax/comments.js';
import { annotationOf, keyOf, type Method } from '../../syntax/members.js';
import { isJavaScript } from '../../syntax/walk.js';
import ts from '../../typescript.js';
import type { Finding, Smell } from '../smell.js';
import {
  demandsOverride,
  isMeantToThrow,
  isPlaceholder,
  throwCandidatesIn,
  type ThrowOptions,
  throwsWithoutExcuse,
} from './throwing-members.js';

export interface PlaceholderFinding extends Finding {
  readonly method: Method;
  readonly base: Kind;
  /** The concrete subclasses that still inherit the throw. */
  readonly heirs: readonly Kind[];
  /** Those of them that have instances, as a base that is never constructed has not. */
  readonly victims: readonly Kind[];
}

export function placeholders(options: ThrowOptions): Smell<PlaceholderFinding> {
  const candidatesIn = (file: ts.SourceFile): Method[] =>
    throwCandidatesIn(file).filter(
      ({ member }) => ts.isClassLike(member.parent) && !isMeantToThrow(member, options),
    );
  return {
    mayBeIn: (file) => candidatesIn(file).length > 0,
    findIn: (model, file) => candidatesIn(file).flatMap((method) => examine(model, method) ?? []),
  };
}

function examine(model: Model, method: Method): PlaceholderFinding | undefined {
  const { member } = method;
  if (!throwsWithoutExcuse(model, member) || !isPlaceholder(model, method)) return undefined;
  const base = ownerOf(model, member);
  if (!base || isConstructedByFramework(base)) return undefined;
  // Nobody inherits from a class that serves as an interface.
  if (subclassesOf(base).length === 0 && concreteBelow(base).length > 0) return undefined;
  const inheritors = concreteBelow(base).filter(
    (kind) => inheritedMember(kind, keyOf(member))?.parent === member.parent,
  );
  const victims = inheritors.filter(hasInstances);
  // Callers ask about a capability in order to avoid a throw, so a throw is never the default answer.
  const isQuestion =
    CAPABILITY_FLAG.test(keyOf(member)) &&
    annotationOf(method.signature)?.kind === ts.SyntaxKind.BooleanKeyword;
  const isDemanded = demandsOverride(method) || hasTag(member, 'abstract') || isQuestion;
  // Several subclasses that keep the throw make it a deliberate default, and without the project they may be unseen.
  if (!isDemanded && (victims.length > 1 || !isWhole(base))) return undefined;
  if (!isJavaScript(member)) return { at: member.name, method, base, heirs: inheritors, victims };

  // JavaScript has no `abstract`, so the placeholder is right, and only a class that forgets it is wrong.
  const heirs = inheritors.filter((kind) => childrenOf(kind).every(isDoubleKind));
  return isWhole(base) && heirs.length > 0
    ? { at: member.name, method, base, heirs, victims: heirs }
    : undefined;
}
