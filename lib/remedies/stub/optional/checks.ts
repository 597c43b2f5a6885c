import { remember } from '../../../cache.js';
import { groupsOf, unique, type NonEmpty } from '../../../collections.js';
import { braced, indented, lines, render } from '../../../edit/code.js';
import { copy } from '../../../edit/copy.js';
import type { Draft } from '../../../edit/draft.js';
import { freshName, isUsedIn, pascalCase, variableFor } from '../../../edit/fresh-names.js';
import { nameOfNew } from '../../../edit/references.js';
import { refuse } from '../../../edit/refusal.js';
import { mayImportDirectly } from '../../../edit/specifiers.js';
import { indentationAt } from '../../../edit/text-edits.js';
import { resolvedCalleeOf } from '../../../model/calls/callees.js';
import { classNamed, type Kind } from '../../../model/family/kinds.js';
import { loadsOf } from '../../../model/loading/loads.js';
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
  isWritten,
  pathOf,
  unwrap,
  wrapped,
} from '../../../syntax/expressions.js';
import { givenName, hasModifier, isMember, keyOf, type Method } from '../../../syntax/members.js';
import type { Name } from '../../../syntax/occurrences.js';
import { declarationInScope, isEsModule } from '../../../syntax/scopes.js';
import { contains, findAll, isJavaScript, isWithin } from '../../../syntax/walk.js';
import ts from '../../../typescript.js';
import { code, wordsOf } from '../../../words.js';
import { isComputed, isSteady, linksOf } from '../../ladder/dispatch/stability.js';
import { cleansUpAfter } from '../../ladder/dispatch/timing.js';
import { leadingHolderOf, standsFree } from './call-position.js';
import { failsAlike, type Failure, failureOf } from './failure.js';

// How a use finds out that an optional member is missing, and then fails as the stub did.

/** A member that has become optional. */
export interface Gap {
  readonly stub: Method;
  readonly contract: Kind;
  readonly uses: readonly Name[];
  /** The classes and object literals that no longer have it. */
  readonly holders: readonly ts.Node[];
}

/** Members whose stubs failed alike share a helper. If the same classes lack them, they share an `if` too. */
export function checkUses(draft: Draft, all: readonly Gap[]): void {
  const gaps = all.filter(({ uses }) => uses.length > 0);
  const names = gaps.flatMap(({ uses }) => uses);
  const nested = names.find((name) =>
    names.some((other) => other !== name && contains(accessOf(other), name)),
  );
  if (nested) refuse('control-flow', 'One call is the receiver of another.', nested);
  const firstAlike = ({ stub }: Gap): Gap | undefined =>
    gaps.find((it) => failsAlike(draft.model, stub.member, it.stub));
  const constants = new Map<ts.Node, string[]>();
  for (const group of groupsOf(gaps, firstAlike)) {
    const checks = new Checks(draft, repeatableFailureOf(group[0].stub), group, constants);
    const uses = group.flatMap((gap) => gap.uses.map((name) => ({ name, gap })));
    for (const { name, gap } of uses.toSorted((a, b) => a.name.pos - b.name.pos)) checks.add(name, gap);
    checks.writeGuards();
  }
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

const MOST_COPIES = 2;

interface Guard {
  readonly statement: ts.Node;
  /** What declares the receiver, if that never changes. */
  readonly value: ts.Node | undefined;
  readonly holders: readonly ts.Node[];
  /** The members that it asks for. Later uses may add to them. */
  readonly keys: Set<string>;
  write(): void;
}

class Checks {
  readonly #helpers = new Map<ts.SourceFile, string>();
  readonly #guards: Guard[] = [];

  constructor(
    private readonly draft: Draft,
    private readonly failure: Failure,
    private readonly gaps: NonEmpty<Gap>,
    private readonly constants: Map<ts.Node, string[]>,
  ) {}

  add(name: Name, gap: Gap): void {
    const access = accessOf(name);
    const call = access.parent;
    const isGetter = ts.isGetAccessor(gap.stub.member);
    const isCall = ts.isCallExpression(call) && call.expression === access && !call.questionDotToken;
    if (
      !ts.isPropertyAccessExpression(access) ||
      access.expression.kind === ts.SyntaxKind.SuperKeyword ||
      (isGetter ? isWritten(access) || isCall || ts.isOptionalChain(access) : !isCall)
    )
      refuse(
        'untraceable',
        `This uses ${code(name.text)} in a way that would notice the stub is gone.`,
        name,
      );
    if (!isGetter && ts.isCallExpression(call)) this.#addCall(call, access, gap);
    else this.#orElse(access, `${this.#helperFor(access)}()`);
  }

  writeGuards(): void {
    for (const guard of this.#guards) guard.write();
  }

  #addCall(call: ts.CallExpression, access: ts.PropertyAccessExpression, gap: Gap): void {
    const { model } = this.draft;
    const isPath =
      pathOf(access) !== undefined && !linksOf(access.expression).some((it) => isComputed(model, it));
    const effect = effectsIn(call.arguments).find((it) => !isOnlyConstruction(model, it));
    const isChained = ts.isOptionalChain(call);
    const holder = isChained ? undefined : leadingHolderOf(call);
    if (holder && this.#guard(call, access, holder, { gap, hasEffects: effect !== undefined, isPath }))
      return;
    if (effect) refuse('control-flow', 'An argument does something, which a check would skip.', effect);
    if (isChained && ts.isOptionalChain(call.parent) && call.parent.expression === call)
      refuse('control-flow', 'An optional chain goes on after the call. Give its result a name first.', call);

    const target = this.draft.in(call);
    const otherwise = this.failure.isRejection
      ? `Promise.reject(${this.#error(call)})`
      : `${this.#helperFor(call)}()`;
    const [open, close] = standsFree(call) ? ['', ''] : ['(', ')'];
    const [receiver, method] = [access.expression, access].map((it) => copy(this.draft, [it], undefined));
    if (isPath && isChained) {
      const isMissing = `${receiver ?? ''} && !${receiver ?? ''}.${access.name.text}`;
      target.insert(call.getStart(), `${open}${isMissing} ? ${otherwise} : `);
      target.insert(access.end, '?.');
      target.insert(call.end, close);
    } else if (isPath) {
      target.insert(call.getStart(), `${open}${method ?? ''} ? `);
      target.insert(call.end, ` : ${otherwise}${close}`);
    } else if (isPromise(model, call)) {
      target.insert(access.end, '?.');
      this.#orElse(call, otherwise);
    } else
      refuse(
        'unstable-subject',
        'The check would evaluate the receiver twice. Give it a name first.',
        access,
      );
  }

  #orElse(value: ts.Expression, otherwise: string): void {
    const target = this.draft.in(value);
    const [open, close] = standsFree(value) ? ['', ''] : ['(', ')'];
    target.insert(value.getStart(), open);
    target.insert(value.end, ` ?? ${otherwise}${close}`);
  }

  /** An `if` above the statement, where failing there is the same as failing in the call. */
  #guard(
    call: ts.CallExpression,
    access: ts.PropertyAccessExpression,
    statement: ts.Node,
    { gap: { holders }, hasEffects, isPath }: { gap: Gap; hasEffects: boolean; isPath: boolean },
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
    const key = access.name.text;
    const covers = (guard: Guard): boolean =>
      guard.value === value &&
      enclosingFunction(guard.statement) === scope &&
      ts.isBlock(guard.statement.parent) &&
      contains(guard.statement.parent, call) &&
      guard.holders.length === holders.length &&
      guard.holders.every((it) => holders.includes(it));
    const above = value && this.#guards.find(covers);
    above?.keys.add(key);
    if (above) return true;

    const target = draft.in(call);
    const { semi } = target.style;
    const error = this.#error(call);
    const leave = throws ? `throw ${error}${semi}` : `return Promise.reject(${error})${semi}`;
    // The call read its receiver before its arguments, which may put another in its place.
    const held =
      isPath && (value || !hasEffects)
        ? undefined
        : this.#nameValue(access.expression, this.#receiverNames(access));
    const checked = held?.name ?? copy(draft, [access.expression], undefined);
    const preamble = lines(held?.declaration, ...(hasEffects ? this.#nameArguments(call) : []));
    const keys = new Set([key]);
    const write = (): void => {
      const isMissing = [...keys].map((it) => `!${checked}.${it}`).join(' || ');
      const check = lines(preamble, `if (${isMissing}) ${braced(leave)}`);
      const { pos } = spanWithComments(statement);
      const margin = indentationAt(target.file.text, pos);
      const put = (at: number, text: string): void => {
        target.editFirst({ pos: at, end: at, text: render(text, target.style, margin) });
      };
      if ('statements' in statement.parent) put(pos, `${check}\n`);
      else {
        put(statement.getStart(), `{\n${indented(check)}\n\t`);
        target.insert(endWithComments(statement), '\n}');
      }
    };
    this.#guards.push({ statement, value, holders, keys, write });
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
    const taken = remember(this.constants, scope, (): string[] => []);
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

  /** An expression cannot throw, so it calls a function. Several files share one, if the contract's file can be loaded at no cost. */
  #helperFor(at: ts.Node): string {
    const { draft, gaps } = this;
    const home = gaps[0].contract.node.getSourceFile();
    const users = unique(gaps.flatMap(({ uses }) => uses.map((it) => it.getSourceFile())));
    const isShared =
      users.length > MOST_COPIES &&
      isEsModule(home) &&
      loadsOf(draft.model, home).length === 0 &&
      users.every((it) => isEsModule(it) && mayImportDirectly(draft.model, it, home));
    return isShared
      ? nameOfNew(draft, this.#helperIn(home, 'export '), home, at, 'value')
      : this.#helperIn(at.getSourceFile(), '');
  }

  #helperIn(file: ts.SourceFile, modifier: string): string {
    return remember(this.#helpers, file, () => {
      const target = this.draft.in(file);
      const [{ stub }, other] = this.gaps;
      const wish = `refuse${pascalCase(keyOf(stub.member))}`;
      const taken = remember(this.constants, file, (): string[] => []);
      const name = freshName(
        other ? ['unsupported', wish] : [wish],
        (it) => isUsedIn(file, it) || taken.includes(it),
      );
      taken.push(name);
      const body = braced(`throw ${this.#error(file)}${target.style.semi}`);
      target.insertAfter(
        file.statements.at(-1) ?? file,
        `${modifier}function ${name}()${isJavaScript(file) ? '' : ': never'} ${body}`,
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
