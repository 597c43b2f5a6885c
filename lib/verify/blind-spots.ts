import { unique } from '../collections.js';
import type { Doubting } from '../edit/refusal.js';
import { familyOf, heritageOf, isA, isWhole, lineageOf, topmostOf } from '../model/family/hierarchy.js';
import { classNamed, type Kind, kindOfNode } from '../model/family/kinds.js';
import { twinsOf } from '../model/family/twins.js';
import { filesOf, type Model } from '../model/model.js';
import { isVisibleOutside } from '../model/names/audience.js';
import { symbolAt } from '../model/names/symbols.js';
import { bringIntoView } from '../model/view/analyse.js';
import { absentFrom } from '../repository/absent.js';
import { compiledNameOf } from '../repository/components/component-names.js';
import { buffers, statOf } from '../repository/disk.js';
import { gitRefusalIn } from '../repository/git-files.js';
import { listingOf } from '../repository/listing.js';
import { placeInText } from '../repository/place.js';
import { lastName } from '../syntax/expressions.js';
import { possibleHeirsIn } from '../syntax/inventory.js';
import { givenName } from '../syntax/members.js';
import { contains, findAll } from '../syntax/walk.js';
import ts from '../typescript.js';
import { code } from '../words.js';
import type { Difference } from './difference.js';

// Rule 4: code that may depend on a change, and that could not be read, is a doubt.

export function doubtBlindSpots(
  model: Model,
  families: readonly Kind[],
  difference: Difference,
  doubt: Doubting,
): void {
  const holders = [...difference.lost, ...difference.gained].map(({ holder }) => holder);
  doubtTwinsLeftBehind(model, unique(holders), doubt);
  const reshaped = holders.flatMap((it) => kindOfNode(model, it) ?? []);
  const all = unique([...families, ...reshaped]);
  for (const contract of topmostOf(all)) {
    const name = code(contract.name);
    const isVisible = contract.origin !== 'own' || isVisibleOutside(contract);
    if (isVisible) doubtUnreadFiles(model, doubt);
    if (isVisible && (!isWhole(contract) || listingOf(model.repository, true).isTooLarge))
      doubt(
        'no-project',
        `Some code that may use ${name} cannot be seen: an import of it does not resolve, a file is too deep to read, or the repository is too large.`,
        contract.node,
      );
    const heirs = contract.origin === 'own' ? unresolvedHeirsOf(contract, isVisible) : [];
    if (heirs.length > 0)
      doubt('no-project', `This does not resolve, so its heir may be a ${name}.`, ...heirs);
  }
}

/** For a change that other files can see. */
export function doubtUnreadFiles({ repository, program }: Model, doubt: Doubting): void {
  const refusal = gitRefusalIn(repository);
  if (refusal !== undefined) doubt('no-project', `Git refuses the checkout: ${refusal}.`);
  const absent = absentFrom(repository)
    .slice(0, MOST_PLACES)
    .map((it) => placeInText(it));
  if (absent.length > 0)
    doubt(
      'no-project',
      'Git tracks code that is not checked out, and that may depend on the change.',
      ...absent,
    );
  const unsaved = [...buffers]
    .filter(([name, text]) => /\b(import|require)\b/.test(text) && !statOf(name))
    .map(([name]) => name)
    .filter((name) => !program.getSourceFile(compiledNameOf(name)));
  if (unsaved.length > 0)
    doubt(
      'no-project',
      'An open file has never been saved, and may depend on the change.',
      ...unsaved.map((it) => placeInText(it)),
    );
}

const MOST_PLACES = 3;

/** The heritage clauses that may mean one of a family: through an import that leads nowhere, a mixin without types, or a static `extend`. */
function unresolvedHeirsOf(contract: Kind, isVisible: boolean): ts.Node[] {
  const { model } = contract;
  const names = new Set(familyOf(contract).map(({ name }) => name));
  const files = isVisible ? listingOf(model.repository, true).files : [];
  bringIntoView(
    model,
    files.filter((it) => model.index.mentions(it, contract.name)),
  );
  const ancestors = [...lineageOf(contract)].map(({ node }) => node);
  const mayMeanFamily = (heir: ts.Node, { expression }: ts.ExpressionWithTypeArguments): boolean => {
    const isMixedIn = (argument: ts.Expression): boolean => {
      const [base, kind] = [classNamed(model, argument), kindOfNode(model, heir)];
      return base !== undefined && kind !== undefined && isA(base, contract) && !isA(kind, base);
    };
    const isMadeByBase =
      ancestors.some((it) => it !== heir && contains(it, heir)) && !classNamed(model, expression);
    return (
      isMadeByBase ||
      (names.has(lastName(expression)?.text ?? '') && !symbolAt(model, expression)) ||
      findAll(expression, ts.isCallExpression).some((call) => call.arguments.some(isMixedIn))
    );
  };
  return (isVisible ? filesOf(model, 'own') : [contract.node.getSourceFile()])
    .flatMap(possibleHeirsIn)
    .flatMap((heir) => heritageOf(heir).filter((clause) => mayMeanFamily(heir, clause)));
}

function doubtTwinsLeftBehind(model: Model, reshaped: readonly ts.Node[], doubt: Doubting): void {
  for (const twin of reshaped.flatMap((it) => twinsOf(model, it)).filter((it) => !reshaped.includes(it)))
    doubt(
      'outside-family',
      `${code(givenName(twin) ?? '')} has a twin for another platform, which stays as it is.`,
      twin,
    );
}
