import { cached } from '../cache.js';
import { unique } from '../collections.js';
import { obstacleToEditing } from '../edit/editable.js';
import { concreteBelow } from '../model/family/hierarchy.js';
import type { Kind } from '../model/family/kinds.js';
import { isPublished } from '../model/names/audience.js';
import { declarationAt } from '../model/names/symbols.js';
import { packageOf } from '../repository/repository.js';
import { declaredBy } from '../syntax/scopes.js';
import type ts from '../typescript.js';
import { code } from '../words.js';

/** What a change to a whole family would touch. It comes from the family, without planning, so it is cheap. */
export interface Reach {
  readonly classes: readonly Kind[];
  readonly files: readonly ts.SourceFile[];
  /** False if one of the files is a dependency's, generated, or otherwise not the user's to change. */
  readonly isEditable: boolean;
  readonly isPublished: boolean;
  /** Whether the family lies in another package than some code does. */
  isInAnotherPackageThan(node: ts.Node): boolean;
  /** Whether code that uses a name would bring the family's files an import that none of them has, perhaps of another layer. */
  needsNewImportFor(use: ts.Node): boolean;
}

export const reachOf = cached((contract: Kind): Reach => {
  const { model } = contract;
  const classes = contract.origin === 'own' ? concreteBelow(contract) : [];
  const files = unique([contract, ...classes].map(({ node }) => node.getSourceFile()));
  const packageAt = (node: ts.Node): string => packageOf(model.repository, node.getSourceFile().fileName);
  return {
    classes,
    files,
    isEditable: files.every((file) => obstacleToEditing(model, file) === undefined),
    isPublished: contract.origin === 'own' && isPublished(contract),
    isInAnotherPackageThan: (node) => packageAt(node) !== packageAt(contract.node),
    needsNewImportFor(use) {
      const declaration = declarationAt(model, use);
      const importsIt = (file: ts.SourceFile): boolean => {
        const known = declaredBy(file).get(use.getText())?.name;
        return (
          file !== use.getSourceFile() && known !== undefined && declarationAt(model, known) === declaration
        );
      };
      return !declaration || !(files.includes(declaration.getSourceFile()) || files.some(importsIt));
    },
  };
});

/** Why a change to a published contract is held back. To take from it, or to add a duty to it, breaks code that we cannot see. */
export function becauseItIsPublished(contract: Kind): string {
  return `${code(contract.name)} is published, and the change may break its users`;
}
