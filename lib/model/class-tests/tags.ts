import { cachedWithin } from '../../cache.js';
import { groupBy, only } from '../../collections.js';
import type { ClassTest } from '../../syntax/class-tests.js';
import type ts from '../../typescript.js';
import { concreteBelow } from '../family/hierarchy.js';
import { isOnlyABase } from '../family/instances.js';
import { type Kind, kindsOfType } from '../family/kinds.js';
import { fixedValueOf } from '../family/declarations.js';
import type { Model } from '../model.js';
import { declaredTypeAt, presentParts } from '../names/types.js';

/** The classes whose tag is the constant of a test. None, unless every class of the subject's family fixes its tag. */
export const classesTaggedBy = cachedWithin(
  (model: Model, { subject, target, tag = '' }: ClassTest): Kind[] => {
    const type = only(presentParts(model, declaredTypeAt(model, subject)));
    const [contract] = type ? kindsOfType(model, type) : [];
    return (contract?.origin === 'own' && tagsOf(contract, tag)?.get(constantOf(model, target))) || [];
  },
);

const tagsOf = cachedWithin((contract: Kind, key: string): Map<unknown, Kind[]> | undefined => {
  const classes = concreteBelow(contract).filter((it) => !isOnlyABase(it));
  const tags = groupBy(classes, (kind) => constantOf(contract.model, fixedValueOf(kind, key)));
  // A field that starts the same in most classes is state.
  return tags.has(undefined) || tags.size * 2 <= classes.length ? undefined : tags;
});

function constantOf({ checker }: Model, value: ts.Expression | undefined): unknown {
  const type = value && checker.getTypeAtLocation(value);
  return type?.isLiteral() ? type.value : undefined;
}
