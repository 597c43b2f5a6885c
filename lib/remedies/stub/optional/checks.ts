import { remember } from '../../../cache.js';
import type { NonEmpty } from '../../../collections.js';
import { braced, indented, lines } from '../../../edit/code.js';
import { copy } from '../../../edit/copy.js';
import type { Draft } from '../../../edit/draft.js';
import { freshName, isUsedIn, pascalCase, variableFor } from '../../../edit/fresh-names.js';
import { refuse } from '../../../edit/refusal.js';
import { resolvedCalleeOf } from '../../../model/calls/callees.js';
import { classNamed } from '../../../model/family/kinds.js';
import type { Model } from '../../../model/model.js';
import { declarationAt, declarationsAt } from '../../../model/names/symbols.js';
import { endWithComments, spanWithComments } from '../../../syntax/comments.js';
import { enclosingFunction } from '../../../syntax/control-flow.js';
import {
  accessOf,
  effectsIn,
  isReference,
  isThis,
  isThisOrSuper,
  pathOf,
  unwrap,
  wrapped,
} from '../../../syntax/expressions.js';
import { givenName, hasModifier, isMember, keyOf, type Method } from '../../../syntax/members.js';
import type { Name } from '../../../syntax/occurrences.js';
import { declarationInScope } from '../../../syntax/scopes.js';
import { contains, findAll, isJavaScript, isWithin } from '../../../syntax/walk.js';
import ts from '../../../typescript.js';
import { code, wordsOf } from '../../../words.js';
import { isComputed, isSteady, linksOf } from '../../ladder/dispatch/stability.js';
import { cleansUpAfter } from '../../ladder/dispatch/timing.js';
import { leadingHolderOf, standsFree } from './call-position.js';
import { type Failure, failureOf } from './failure.js';

// How a call finds out that an optional member is missing, and then fails as the stub did.

export function checkCalls(draft: Draft, names: readonly Name[], stub: Method): void {
  if (names.length === 0) return;
  const failure = repeatableFailureOf(stub);
  const nested = names.find((name) =>
    names.some((other) => other !== name && contains(accessOf(other), name)),
  );
  if (nested) refuse('control-flow', 'One call is the receiver of another.', nested);
  const checks = new Checks(draft, failure, keyOf(stub.member));
  for (const name of names.toSorted((a, b) => a.pos - b.pos)) checks.add(name);
}

function repeatableFailureOf(stub: Method): Failure {
  const failure = failureOf(stub);
  const needed =
    failure &&
    findAll(
      failure.error,
      (it) =>
        isThisOrSuper(it) ||
        (isReference(it) && isWithin([stub.signature], declarationInScope(it) ?? stub.member.parent)),
    )[0];
  if (!failure || needed)
    refuse(
      'needs-caller',
      'The stub does more than throw a fixed error, which its callers cannot repeat.',
      needed ?? stub.member,
    );
  return failure;
}

interface Guard {
  readonly statement: ts.Node;
  /** What declares the receiver, if that never changes. */
  readonly value: ts.Node | undefined;
}

class Checks {
  readonly #helpers = new Map<ts.SourceFile, string>();
  readonly #constants = new Map<ts.Node, string[]>();
  readonly #guards: Guard[] = [];

  constructor(
    private readonly draft: Draft,
    private readonly failure: Failure,
    private readonly key: string,
  ) {}

  add(name: Name): void {
    const { model } = this.draft;
    const access = accessOf(name);
    const call = access.parent;
    const isPlainCall =
      ts.isPropertyAccessExpression(access) &&
      ts.isCallExpression(call) &&
      call.expression === access &&
      !ts.isOptionalChain(call);
    if (!isPlainCall || access.expression.kind === ts.SyntaxKind.SuperKeyword)
      refuse('untraceable', `This uses ${code(this.key)} in a way that would notice the stub is gone.`, name);
    const isPath =
      pathOf(access) !== undefined && !linksOf(access.expression).some((it) => isComputed(model, it));
    const effect = effectsIn(call.arguments).find((it) => !isOnlyConstruction(model, it));
    const holder = leadingHolderOf(call);
    if (holder && this.#guard(call, access, holder, { hasEffects: effect !== undefined, isPath })) return;
    if (effect) refuse('control-flow', 'An argument does something, which a check would skip.', effect);

    const target = this.draft.in(call);
    const otherwise = this.failure.isRejection
      ? `Promise.reject(${this.#error(call)})`
      : `${this.#helperFor(call)}()`;
    const [open, close] = standsFree(call) ? ['', ''] : ['(', ')'];
    if (isPath) {
      target.insert(call.getStart(), `${open}${copy(this.draft, [access], undefined)} ? `);
      target.insert(call.end, ` : ${otherwise}${close}`);
    } else if (isPromise(model, call)) {
      target.insert(call.getStart(), open);
      target.insert(access.end, '?.');
      target.insert(call.end, ` ?? ${otherwise}${close}`);
    } else
      refuse(
        'unstable-subject',
        'The check would evaluate the receiver twice. Give it a name first.',
        access,
      );
  }

  /** An `if` above the statement, where failing there is the same as failing in the call. */
  #guard(
    call: ts.CallExpression,
    access: ts.PropertyAccessExpression,
    statement: ts.Node,
    { hasEffects, isPath }: { hasEffects: boolean; isPath: boolean },
  ): boolean {
    const { draft, failure } = this;
    const { parent } = wrapped(call);
    const scope = enclosingFunction(call);
    const isAsync = scope !== undefined && hasModifier(scope, ts.ModifierFlags.Async);
    const isReturned = ts.isReturnStatement(parent);
    const throws =
      !failure.isRejection || ts.isAwaitExpression(parent) || (isReturned && isAsync && !cleansUpAfter(call));
    if (!throws && !isReturned) return false;
    // A check further up still holds for a receiver that cannot change.
    const receiver = unwrap(access.expression);
    const value = isThis(receiver)
      ? scope
      : isSteady(draft.model, receiver)
        ? declarationAt(draft.model, receiver)
        : undefined;
    const covers = ({ statement: above, value: checked }: Guard): boolean =>
      checked === value &&
      enclosingFunction(above) === scope &&
      ts.isBlock(above.parent) &&
      contains(above.parent, call);
    if (value && this.#guards.some(covers)) return true;
    this.#guards.push({ statement, value });

    const target = draft.in(call);
    const { semi } = target.style;
    const error = this.#error(call);
    const leave = throws ? `throw ${error}${semi}` : `return Promise.reject(${error})${semi}`;
    // The call read its receiver before its arguments, which may put another in its place.
    const held =
      isPath && (value || !hasEffects)
        ? undefined
        : this.#nameValue(access.expression, this.#receiverNames(access));
    const method = held ? `${held.name}.${this.key}` : copy(draft, [access], undefined);
    const check = lines(
      held?.declaration,
      ...(hasEffects ? this.#nameArguments(call) : []),
      `if (!${method}) ${braced(leave)}`,
    );
    const pos = spanWithComments(statement).pos;
    if ('statements' in statement.parent) target.insert(pos, `${check}\n`);
    else {
      target.insert(statement.getStart(), `{\n${indented(check)}\n\t`);
      target.insert(endWithComments(statement), '\n}');
    }
    return true;
  }

  /** The stub failed after its arguments had been evaluated. */
  #nameArguments(call: ts.CallExpression): string[] {
    const { draft } = this;
    const parameters = resolvedCalleeOf(draft.model, call)?.parameters ?? [];
    const last = call.arguments.findLastIndex((it) => effectsIn(it).length > 0);
    return call.arguments.slice(0, last + 1).flatMap((argument, index) => {
      if (ts.isSpreadElement(argument))
        refuse('control-flow', 'An argument does something, which a check would skip.', argument);
      if (ts.isLiteralExpression(argument) || isSteady(draft.model, argument)) return [];
      return this.#nameValue(argument, [parameters[index]?.name.getText().replace(/^_+/, '') ?? 'argument'])
        .declaration;
    });
  }

  /** Puts a new constant in the place of an expression. */
  #nameValue(value: ts.Expression, wishes: NonEmpty<string>): { name: string; declaration: string } {
    const target = this.draft.in(value);
    const scope = enclosingFunction(value) ?? value.getSourceFile();
    const taken = remember(this.#constants, scope, (): string[] => []);
    const name = freshName(wishes, (it) => isUsedIn(scope, it) || taken.includes(it));
    taken.push(name);
    target.replace(value, name);
    return {
      name,
      declaration: `const ${name} = ${copy(this.draft, [value], undefined)}${target.style.semi}`,
    };
  }

  /** The last words of the contract: `query` or `preparedQuery` for a `PgPreparedQuery`. */
  #receiverNames({ name }: ts.PropertyAccessExpression): NonEmpty<string> {
    const [member] = declarationsAt(this.draft.model, name).filter(isMember);
    const words = wordsOf((member && givenName(member.parent)) ?? 'receiver');
    return [variableFor(words.slice(-1).join('')), variableFor(words.slice(-2).join(''))];
  }

  #error(at: ts.Node): string {
    return copy(this.draft, [this.failure.error], { draft: this.draft, at });
  }

  /** An expression cannot throw, so it calls a function at the end of its file. */
  #helperFor(at: ts.Node): string {
    const file = at.getSourceFile();
    return remember(this.#helpers, file, () => {
      const target = this.draft.in(file);
      const name = freshName([`refuse${pascalCase(this.key)}`], (it) => isUsedIn(file, it));
      const body = braced(`throw ${this.#error(file)}${target.style.semi}`);
      target.insertAfter(
        file.statements.at(-1) ?? file,
        `function ${name}()${isJavaScript(file) ? '' : ': never'} ${body}`,
      );
      return name;
    });
  }
}

function isPromise({ checker }: Model, call: ts.Node): boolean {
  return checker.getTypeAtLocation(call).getSymbol()?.name === 'Promise';
}

/** `new` of a built-in class, which nobody could miss. */
function isOnlyConstruction(model: Model, effect: ts.Node): boolean {
  return (
    ts.isNewExpression(effect) &&
    classNamed(model, effect.expression)?.origin === 'built-in' &&
    !effect.arguments?.some(ts.isFunctionLike)
  );
}
