import { unique } from '../../collections.js';
import { braced } from '../../edit/code.js';
import { copy } from '../../edit/copy.js';
import type { Draft } from '../../edit/draft.js';
import { refuse } from '../../edit/refusal.js';
import { kindName } from '../../edit/type-text.js';
import { isPlainTest, passes, testedClass } from '../../model/class-tests/tested-classes.js';
import {
  classesOf,
  familyOf,
  isA,
  isOfFamily,
  prototypeChainOf,
  superclassIn,
} from '../../model/family/hierarchy.js';
import { isClass, type Kind } from '../../model/family/kinds.js';
import { bordersOf } from '../../model/flow/borders.js';
import { mayBeAbsent, presentParts } from '../../model/names/types.js';
import { type ClassList, type ClassListFinding, listedClasses } from '../../smells/ladder/class-lists.js';
import { hasOperator, unwrap, wrapped } from '../../syntax/expressions.js';
import { isJavaScript } from '../../syntax/walk.js';
import ts from '../../typescript.js';
import { code } from '../../words.js';
import { requireAllUsers, requireEditable, requireSmallFamily } from '../limits.js';
import { newMemberName } from './dispatch/member-name.js';
import { modifiersIn } from './dispatch/member-style.js';
import { isComputed, linksOf } from './dispatch/stability.js';

/** The classes of a list get a property that says so, and every list of just those classes reads it. */
export function nameClassList(draft: Draft, { list, lists, contract }: ClassListFinding): string {
  const { model } = draft;
  requireSmallFamily(contract);
  const listed = listedClasses(model, list);
  requireEditable(draft, [contract, ...listed]);
  requireAllUsers(draft, contract);
  const has = (of: ClassList, kind: Kind): boolean => of.tests.some((test) => passes(kind, test));
  const classes = classesOf(contract);
  const twins = unique([list, ...lists]).filter((it) =>
    classes.every((kind) => has(it, kind) === has(list, kind)),
  );
  const wishes = twins.flatMap((it) => nameGivenTo(it) ?? []);
  if (wishes.length === 0 && draft.options.name === undefined)
    refuse(
      'unnameable',
      'Only you know what these classes have in common. Give the property a name with --name.',
      list.tests[0].node,
    );
  const name = newMemberName(draft, familyOf(contract), wishes);

  if (!isClass(contract))
    draft
      .in(contract.node)
      .appendMembers(contract.node, `readonly ${name}?: boolean${draft.in(contract.node).style.semi}`);
  const diverges = (kind: Kind): boolean => {
    const parent = superclassIn(contract, kind);
    return kind === contract || has(list, kind) !== (parent !== undefined && has(list, parent));
  };
  const receivers = classes.filter(diverges);
  requireEditable(draft, receivers);
  for (const kind of receivers) {
    const target = draft.in(kind.node);
    const modifiers = modifiersIn(kind, {
      overrides: receivers.some((it) => it !== kind && prototypeChainOf(kind).has(it)),
    });
    const body = braced(`return ${String(has(list, kind))}${target.style.semi}`);
    target.appendMembers(
      kind.node,
      `${modifiers}get ${name}()${isJavaScript(kind.node) ? '' : ': boolean'} ${body}`,
    );
  }
  for (const twin of twins) replaceList(draft, twin, contract, name);
  return `Name ${twins.length > 1 ? `${twins.length} lists` : 'the list'} of classes ${code(`${contract.name}.${name}`)}`;
}

/** The constant that holds a list's result, if that is all that it holds. */
function nameGivenTo({ operands, isNegated }: ClassList): string | undefined {
  const [first, last] = [operands[0], operands.at(-1)];
  const holder = ts.findAncestor(first, ts.isVariableDeclaration);
  const value = holder?.initializer && unwrap(holder.initializer);
  return !isNegated && value?.pos === first?.pos && value?.end === last?.end
    ? holder?.name.getText()
    : undefined;
}

function replaceList(
  draft: Draft,
  { tests, operands, isNegated }: ClassList,
  contract: Kind,
  name: string,
): void {
  const { model } = draft;
  const [{ subject, node }] = tests;
  const odd = tests.find((test) => {
    const kind = testedClass(model, test);
    return !isPlainTest(model, test) || !kind || !isA(kind, contract);
  });
  if (odd)
    refuse(
      'outside-family',
      'A test of the list is more than `instanceof` on a class of the family.',
      odd.node,
    );
  const span = { pos: operands[0]?.getStart() ?? 0, end: operands.at(-1)?.end ?? 0 };
  const isUnbroken = operands
    .slice(1)
    .every((it, index) =>
      /^\s*(\|\||&&)\s*$/.test(node.getSourceFile().text.slice(operands[index]?.end, it.getStart())),
    );
  if (!isUnbroken) refuse('control-flow', 'Something else stands between the class tests.', node);
  const getter = linksOf(subject).find((link) => isComputed(model, link));
  if (getter)
    draft.doubt(
      'unstable-subject',
      `${code(getter.getText())} is a getter, which would run fewer times.`,
      getter,
    );

  const type = model.checker.getTypeAtLocation(subject);
  const borders = bordersOf(model, subject, (it) => isOfFamily(it, contract));
  const nonInstance =
    borders.find(({ lets }) => lets !== 'absent')?.node ??
    (presentParts(model, type).every((it) => isOfFamily(it, contract)) ? undefined : subject);
  if (nonInstance && !isClass(contract))
    draft.doubt(
      'plain-data',
      `${code(subject.getText())} may be something other than ${code(contract.name)}.`,
      nonInstance,
    );
  const value = copy(draft, [subject], undefined);
  const mayBeMissing = mayBeAbsent(type) || borders.length > 0;
  const read = `${value}${mayBeMissing ? '?.' : '.'}${name}`;
  const guarded = (): string =>
    `(${value} instanceof ${kindName({ draft, at: node }, contract, 'value')} && ${value}.${name})`;
  const isBoolean = isNegated || (isClass(contract) && !mayBeMissing) || isOnlyTested(operands[0] ?? node);
  const test = nonInstance && isClass(contract) ? guarded() : isBoolean ? read : `${read} === true`;
  draft.in(node).replace(span, (isNegated ? '!' : '') + test);
}

/** Whether only the truth of an operand matters. */
function isOnlyTested(operand: ts.Node): boolean {
  const { parent } = wrapped(operand);
  if (
    hasOperator(parent, ts.SyntaxKind.BarBarToken) ||
    hasOperator(parent, ts.SyntaxKind.AmpersandAmpersandToken)
  )
    return isOnlyTested(parent);
  return (
    ts.isIfStatement(parent) || (ts.isConditionalExpression(parent) && parent.condition === wrapped(operand))
  );
}
