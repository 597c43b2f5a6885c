import path from 'node:path';
import { cached, remember } from '../../cache.js';
import { savedNameOf } from '../../repository/components/component-names.js';
import { enclosingFunction, thisOwner } from '../../syntax/control-flow.js';
import { accessOf, callOf, isThis, lastName, rootOf, unwrap } from '../../syntax/expressions.js';
import {
  bodyOf,
  functionOf,
  givenName,
  isMember,
  isPrivate,
  isStatic,
  keyOf,
  type Member,
} from '../../syntax/members.js';
import { declarationInScope } from '../../syntax/scopes.js';
import { lineOf } from '../../syntax/walk.js';
import ts from '../../typescript.js';
import { code, printable } from '../../words.js';
import { isConst, kindOfNode } from '../family/kinds.js';
import { inheritedMember } from '../family/declarations.js';
import type { Model } from '../model.js';
import { referencesTo, symbolAt } from '../names/symbols.js';

// What does this call reach, and can that be overridden?

export type Call = ts.CallExpression | ts.NewExpression;

export interface Callee {
  /** The function or the member, or the variable that holds the function. */
  readonly declaration: ts.Node;
  readonly signature: ts.SignatureDeclaration;
}

/** By the scopes of one file: the declaration of the callee's first name, or the member that is called on `this`. */
export function calleeInFile({ expression }: Call): ts.Node | undefined {
  const root = rootOf(expression);
  if (ts.isIdentifier(root)) return declarationInScope(root);
  const holder = isThis(root) ? thisOwner(root)?.parent : undefined;
  const members: readonly ts.Node[] = holder && ts.isClassLike(holder) ? holder.members : [];
  return members.findLast((it) => isMember(it) && keyOf(it) === lastName(expression)?.text);
}

/**
 * By names alone, with every overload. It looks into `this`, a module, a class and a constant object. The type of any other
 * receiver is costly to find, and what such a receiver holds can change.
 */
export function calleesOf(model: Model, { expression }: Call): Callee[] {
  return declarationsNamed(model, unwrap(expression)).flatMap((declaration) => {
    const signature = functionOf(declaration);
    return signature ? { declaration, signature } : [];
  });
}

/** The code that a call runs for certain, since nothing can replace it. */
export function fixedCalleeOf(model: Model, call: Call): ts.SignatureDeclaration | undefined {
  const callee = calleesOf(model, call).find(({ signature }) => bodyOf(signature));
  return callee && isFixed(callee.declaration) ? callee.signature : undefined;
}

function isFixed(declaration: ts.Node): boolean {
  if (isMember(declaration)) return isPrivate(declaration) || isStatic(declaration);
  return ts.isFunctionDeclaration(declaration) || isConst(declaration);
}

/** By types: the overload that the compiler picks. This checks all the arguments, so it is the costly way to ask. */
export function resolvedCalleeOf({ checker }: Model, call: Call): ts.SignatureDeclaration | undefined {
  const declaration = checker.getResolvedSignature(call)?.declaration;
  return declaration && !ts.isJSDocSignature(declaration) ? declaration : undefined;
}

function declarationsNamed(model: Model, callee: ts.Expression): readonly ts.Node[] {
  if (!ts.isPropertyAccessExpression(callee)) return functionNamed(model, callee)?.declarations ?? [];
  const receiver = unwrap(callee.expression);
  if (isThis(receiver)) {
    const holder = thisOwner(receiver)?.parent;
    const owner = holder && kindOfNode(model, holder);
    const member = owner && inheritedMember(owner, callee.name.text);
    return member ? [member] : [];
  }
  const root = rootOf(receiver);
  const binding = ts.isIdentifier(root) ? declarationInScope(root) : undefined;
  const isLocal = binding !== undefined && enclosingFunction(binding) !== undefined;
  const owner = ts.isIdentifier(root) && !isLocal ? symbolAt(model, receiver) : undefined;
  const holder = owner?.valueDeclaration;
  const value =
    holder && ts.isVariableDeclaration(holder) && holder.initializer && unwrap(holder.initializer);
  const isScope =
    owner !== undefined && (owner.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.ValueModule)) !== 0;
  return isScope || (value && ts.isObjectLiteralExpression(value))
    ? (symbolAt(model, callee)?.declarations ?? [])
    : [];
}

/** Many files import the same few helpers, and an import means the same in every file of a folder. */
function functionNamed(model: Model, callee: ts.Expression): ts.Symbol | undefined {
  const binding = ts.isIdentifier(callee) ? declarationInScope(callee) : undefined;
  if (!binding || !ts.isImportSpecifier(binding)) return symbolAt(model, callee);
  const { moduleSpecifier, parent } = binding.parent.parent.parent;
  const { fileName } = parent.getSourceFile();
  const key = [
    path.dirname(fileName),
    path.extname(fileName),
    moduleSpecifier.getText(),
    binding.getText(),
  ].join('\0');
  return remember(importedFunctions(model), key, () => symbolAt(model, binding.name));
}

const importedFunctions = cached<Model, Map<string, ts.Symbol | undefined>>(() => new Map());

/** "`count` (session.ts:12)": the function that some code stands in, and where. */
export function describeCaller(node: ts.Node): string {
  const named = ts.findAncestor(node, (it) => ts.isFunctionLike(it) && givenName(it) !== undefined);
  const owner = named && ts.isClassLike(named.parent) ? givenName(named.parent) : undefined;
  const place = `${printable(path.basename(savedNameOf(node.getSourceFile().fileName)), 40)}:${lineOf(node)}`;
  return named ? `${code([owner, givenName(named)].filter(Boolean).join('.'))} (${place})` : place;
}

export function callsOfMember(model: Model, member: Member): Call[] {
  return referencesTo(model, member).flatMap((name) => callOf(accessOf(name)) ?? []);
}
