import { cached } from '../../cache.js';
import { accessOf, isThis, isWritten, pathOf, unwrap, wrapped } from '../../syntax/expressions.js';
import { walkNear } from '../../syntax/walk.js';
import ts from '../../typescript.js';
import { filesOf, type Model, originOf } from '../model.js';
import { declarationsAt, occurrencesOf } from '../names/symbols.js';
import { isTop, presentParts } from '../names/types.js';
import { lookFor } from '../view/beyond-view.js';

/** The places that may give a property another value: by its name, under another type, or together with others. */
export function writesToProperty(model: Model, read: ts.PropertyAccessExpression): ts.Node[] {
  const declarations = declarationsAt(model, read.name);
  const [declaration] = declarations;
  // A framework sets what it gives its subclasses, such as a component's `state`.
  if (declaration && isThis(read.expression) && originOf(model, declaration) === 'foreign')
    return [declaration];
  const mayBeHolder = (object: ts.Expression): boolean =>
    presentParts(model, model.checker.getTypeAtLocation(unwrap(object))).some((type) => {
      const found = type.getProperty(read.name.text)?.declarations;
      if (!found) return saysNothingOfMembers(type) && object.getSourceFile() === read.getSourceFile();
      // Any object can be given a type that is no class.
      return found.some((it) => declarations.includes(it) || ts.isTypeElement(it));
    });
  if (declaration) lookFor(model, read.name.text, declaration);
  const byName = occurrencesOf(model, read.name.text)
    .map(accessOf)
    .filter((it) => ts.isPropertyAccessExpression(it) || ts.isElementAccessExpression(it))
    .filter(isWritten)
    .map(({ expression }) => expression);
  return [...byName, ...filesOf(model, 'own').flatMap(patchedObjectsIn)].filter(mayBeHolder);
}

function saysNothingOfMembers(type: ts.Type): boolean {
  return isTop(type) || (type.flags & (ts.TypeFlags.TypeParameter | ts.TypeFlags.NonPrimitive)) !== 0;
}

const patchedObjectsIn = cached((file: ts.SourceFile): ts.Expression[] => {
  const objects: ts.Expression[] = [];
  walkNear(file, /Object\.(assign|definePropert)|Reflect\.set|\]\s*=(?!=)/g, (node) => {
    const [first] = ts.isCallExpression(node) ? node.arguments : [];
    const object = ts.isElementAccessExpression(node) ? node.expression : first;
    if (object && takesAnyField(object)) objects.push(object);
  });
  return objects;
});

/** Whether an object is given fields whose names are not written there: `Object.assign(object, …)` or `object[key] = …`. */
export function takesAnyField(object: ts.Node): boolean {
  const outer = wrapped(object);
  const { parent } = outer;
  if (ts.isElementAccessExpression(parent))
    return (
      parent.expression === outer && isWritten(parent) && !ts.isLiteralExpression(parent.argumentExpression)
    );
  return (
    ts.isCallExpression(parent) &&
    parent.arguments[0] === outer &&
    /^(Object\.(assign|definePropert\w+)|Reflect\.set)$/.test(pathOf(parent.expression) ?? '')
  );
}
