import { isNonEmpty } from '../../../collections.js';
import type { Draft } from '../../../edit/draft.js';
import { freshName } from '../../../edit/fresh-names.js';
import { refuse } from '../../../edit/refusal.js';
import { CALLED_BY_NAME } from '../../../conventions.js';
import type { Kind } from '../../../model/family/kinds.js';
import { Affected } from '../../../model/unseen/affected.js';
import { AGAINST_A_NEW_NAME, takesAnyData, UNSEEN_USES } from '../../../model/unseen/unseen-uses.js';
import type ts from '../../../typescript.js';
import { code } from '../../../words.js';

/** A name for a new member that no class of a family has or inherits, and that no code looks for at run time. */
export function newMemberName(
  { model, options }: Draft,
  kinds: readonly Kind[],
  wishes: readonly string[],
  isChosen = true,
): string {
  const declarationNamed = (name: string): ts.Node | undefined =>
    kinds.map((kind) => model.checker.getDeclaredTypeOfSymbol(kind.symbol).getProperty(name)).find(Boolean)
      ?.declarations?.[0];
  const chosen = isChosen ? options.name : undefined;
  if (chosen !== undefined) {
    const clash = declarationNamed(chosen);
    if (clash || CALLED_BY_NAME.test(chosen))
      refuse('name-clash', `The name ${code(chosen)} is taken.`, ...(clash ? [clash] : []));
    return chosen;
  }
  const affected = isNonEmpty(kinds) ? new Affected(kinds) : undefined;
  const isTaken = (name: string): boolean =>
    CALLED_BY_NAME.test(name) ||
    declarationNamed(name) !== undefined ||
    AGAINST_A_NEW_NAME.some((how) => affected && UNSEEN_USES[how](affected, name).length > 0);
  // Data from elsewhere may have a field of any plain name.
  return freshName(affected && takesAnyData(affected) ? wishes.slice(-1) : wishes, isTaken);
}
