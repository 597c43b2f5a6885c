import path from 'node:path';
import { savedNameOf } from '../../repository/components/component-names.js';
import { TOO_DEEP } from '../../repository/depth.js';
import { gitRefusalIn } from '../../repository/git-files.js';
import { listingOf } from '../../repository/listing.js';
import { relativePath } from '../../repository/paths.js';
import { isTypeUse } from '../../syntax/expressions.js';
import ts from '../../typescript.js';
import { code } from '../../words.js';
import type { Model } from '../model.js';
import { lostModuleBehind, type LostUser, lostUsersOf } from '../view/lost-users.js';
import { familyOf } from './hierarchy.js';
import { isDoubleKind, type Kind } from './kinds.js';

// A check that was asked for may not pass because something was out of sight. These give the cause, as part of a sentence.

/** Why a class of a family may be unknown to us. */
export function whyHeirsMayHide(contract: Kind): string | undefined {
  const isInHeritage = (use: ts.Node): boolean =>
    !!ts.findAncestor(use, (it) => (ts.isStatement(it) ? 'quit' : ts.isHeritageClause(it)));
  return whyCodeMayHide(contract, isInHeritage);
}

/** Why a ladder over a family may be unknown to us. */
export function whyLaddersMayHide(contract: Kind): string | undefined {
  const isTested = (use: ts.Node): boolean =>
    !isTypeUse(use) &&
    !!ts.findAncestor(use, (it) =>
      ts.isStatement(it) ? 'quit' : ts.isBinaryExpression(it) || ts.isCaseClause(it),
    );
  return whyCodeMayHide(contract, isTested);
}

function whyCodeMayHide(contract: Kind, matters: (use: ts.Node) => boolean): string | undefined {
  const { model } = contract;
  // Under another name, or passed on to other files, it could be used for anything.
  const isPassedOn = ({ parent }: ts.Node): boolean =>
    ts.isExportSpecifier(parent) || (ts.isImportSpecifier(parent) && parent.propertyName !== undefined);
  const mayHide = ({ specifier, uses }: LostUser): boolean =>
    specifier === undefined || uses.some((it) => matters(it) || isPassedOn(it));
  const general = whyFilesMayHide(model);
  if (general !== undefined) return general;
  for (const { name } of familyOf(contract).filter((it) => !isDoubleKind(it))) {
    const user = lostUsersOf(model, name).find(mayHide);
    if (!user) continue;
    const file = code(relativePath(model.repository.root, savedNameOf(user.fileName)));
    return user.specifier === undefined
      ? `${file} mentions ${code(name)}, and ${TOO_DEEP}`
      : `${file} takes ${code(name)} from ${code(user.specifier)}, which does not resolve${becauseOfBase(model)}`;
  }
  return undefined;
}

function whyFilesMayHide({ hasProject, repository }: Model): string | undefined {
  const refusal = gitRefusalIn(repository);
  if (refusal !== undefined) return `git refuses the checkout: ${refusal}`;
  if (listingOf(repository, false).isTooLarge) return 'the repository is too large to read whole';
  return hasProject ? undefined : 'this file is in no project, so only its imports are seen';
}

/** Why what a name stands for is unknown to us. */
export function whyNameIsLost(model: Model, name: ts.Node): string | undefined {
  const lost = lostModuleBehind(model, name);
  if (lost === undefined) return undefined;
  return `${code(name.getText())} comes from ${code(lost)}, which does not resolve${becauseOfBase(model)}`;
}

function becauseOfBase({ config, repository }: Model): string {
  const base = config?.missingBase;
  if (base === undefined) return '';
  return ` while the base config ${code(path.isAbsolute(base) ? relativePath(repository.root, base) : base)} is missing`;
}
