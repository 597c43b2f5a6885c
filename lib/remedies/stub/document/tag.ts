import path from 'node:path';
import { only, unique } from '../../../collections.js';
import { refuse } from '../../../edit/refusal.js';
import { onlyThrows } from '../../../model/calls/throwing.js';
import { descendantsOf } from '../../../model/family/hierarchy.js';
import type { Kind } from '../../../model/family/kinds.js';
import { holderName, inheritedMember, realImplementationsOf } from '../../../model/family/declarations.js';
import { folderOf } from '../../../repository/paths.js';
import { manifestIn, packageOf } from '../../../repository/repository.js';
import { pathOf } from '../../../syntax/expressions.js';
import { asMethod, givenName, keyOf, type Method } from '../../../syntax/members.js';
import { REFUSERS, SUPPORTERS } from '../../../syntax/unsupported-mark.js';
import { findAll } from '../../../syntax/walk.js';
import ts from '../../../typescript.js';
import { code, list } from '../../../words.js';

/** What the `@throws` of a member says. */
export interface Tag {
  /** The class of the error, where the project's tags have one. */
  readonly type: string | undefined;
  readonly sentence: string;
  readonly refusers: readonly Method[];
}

/** Nobody would keep a longer list. */
const LONGEST_LIST = 12;
/** From so many refusers for each class that works, the list is of those that work. */
const MOST_REFUSERS_FOR_EACH = 3;

export function tagFor(contract: Kind, stub: Method): Tag {
  const key = keyOf(stub.member);
  const all = realImplementationsOf(contract, key);
  const refusers = [
    stub,
    ...all.filter((it) => it.member !== stub.member && onlyThrows(contract.model, it.member)),
  ];
  const supporters = all.filter((it) => !refusers.some(({ member }) => member === it.member));
  // Where the contract has code of its own, every class without a version of its own is a supporter too.
  const hasDefault = asMethod(inheritedMember(contract, key) ?? stub.member)?.body !== undefined;
  const isRare =
    !hasDefault &&
    supporters.length > 0 &&
    supporters.every(isNamed) &&
    refusers.length > supporters.length * MOST_REFUSERS_FOR_EACH;
  const labels = unique(
    (isRare ? supporters : refusers).filter(isNamed).map((it) => labelOf(contract, it)),
  ).sort();
  if (labels.length > LONGEST_LIST)
    refuse(
      'too-large',
      `${refusers.length} classes refuse ${code(key)}, which is too many to list.`,
      contract.node,
    );
  return {
    type: namesErrorTypes(contract) ? (only(unique(refusers.map(errorTypeOf))) ?? 'Error') : undefined,
    sentence: `${isRare ? SUPPORTERS : REFUSERS} ${list(labels, Infinity)}`,
    refusers,
  };
}

function isNamed({ member }: Method): boolean {
  return givenName(member.parent) !== undefined;
}

/** A class's name, with its folder if the name is shared, or says nothing that the contract's does not. */
function labelOf(contract: Kind, { member }: Method): string {
  const name = holderName(member);
  const isVague =
    contract.name.endsWith(name) || descendantsOf(contract).filter((it) => it.name === name).length > 1;
  const folder = path.basename(folderOf(member.getSourceFile().fileName));
  return `\`${name}\`${isVague && /^[\w.-]+$/.test(folder) ? ` (${folder})` : ''}`;
}

/** TSDoc rejects a type in the tag, and JSDoc's linter asks for one. */
function namesErrorTypes({ model: { repository }, node }: Kind): boolean {
  const { fileName, text } = node.getSourceFile();
  return (
    /@throws\s+\{/.test(text) ||
    [packageOf(repository, fileName), repository.root].some((it) =>
      manifestIn(repository, it).dependencies.has('eslint-plugin-jsdoc'),
    )
  );
}

function errorTypeOf({ body }: Method): string {
  const error = only(findAll(body ?? [], ts.isThrowStatement))?.expression;
  return (error && ts.isNewExpression(error) && pathOf(error.expression)) || 'Error';
}
