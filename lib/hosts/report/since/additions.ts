import { unique } from '../../../collections.js';
import { isUsedOn } from '../../../model/calls/is-used.js';
import { heritageOf, isConcrete, lineageOf } from '../../../model/family/hierarchy.js';
import { isOnlyABase } from '../../../model/family/instances.js';
import { declarationOf, isDoubleKind, type Kind, kindOfNode } from '../../../model/family/kinds.js';
import { whyLaddersMayHide, whyNameIsLost } from '../../../model/family/out-of-sight.js';
import { statOf } from '../../../repository/disk.js';
import { folderOf } from '../../../repository/paths.js';
import { laddersOver } from '../../../smells/ladder/census.js';
import { alternativesIn, areSpecialCases } from '../../../smells/ladder/choosing.js';
import { taggedAncestorOf } from '../../../smells/ladder/claims.js';
import { coverageOf } from '../../../smells/ladder/coverage.js';
import { choosesAmongFamily } from '../../../smells/ladder/intent.js';
import { isError, makesFamily, testedClasses } from '../../../smells/ladder/ladder-family.js';
import { mustBeReplaced, placeholdersKeptBy } from '../../../smells/stub/forgotten.js';
import { isDisabledAt } from '../../../syntax/disable-comments.js';
import { exhaustiveMarkOf } from '../../../syntax/exhaustive-mark.js';
import { classesIn } from '../../../syntax/inventory.js';
import { keyOf } from '../../../syntax/members.js';
import type { Ladder } from '../../../syntax/read-ladders.js';
import ts from '../../../typescript.js';
import { code } from '../../../words.js';
import { UsageError } from '../../cli/arguments.js';
import { type AddedClass, type Additions, FORMAT_VERSION, type Omission } from '../format.js';
import { callerNameOf, handlingIn } from '../handling.js';
import type { Reader } from '../reader.js';
import { comparedWith, workTreeOf } from './git.js';
import { newClassesIn } from './new-classes.js';

/** The classes in some files that were added since a git ref, each with the code that has not caught up with it. */
export function additionsSince(reader: Reader, ref: string, paths: readonly string[]): Additions {
  reader.progress('Asking git');
  const folders = paths
    .map((it) => reader.resolve(it))
    .map((it) => (statOf(it)?.isDirectory() ? it : folderOf(it)));
  const [root = reader.cwd, other] = unique(unique(folders).map(workTreeOf));
  if (other) throw new UsageError('--since takes the paths of one git repository at a time.');
  const comparison = comparedWith(root, ref);
  const asked = new Set(reader.filesAt(paths));
  const added = newClassesIn(reader, comparison);
  const places = new Set(added.map(({ fileName, position }) => `${fileName}:${position}`));
  const isNew = ({ node }: Kind): boolean => places.has(`${node.getSourceFile().fileName}:${node.pos}`);
  const fileNames = unique(added.map(({ fileName }) => fileName)).filter((it) => asked.has(it));
  const classes = fileNames.sort().flatMap((fileName, index) => {
    reader.progress(`Reading file ${index + 1} of ${fileNames.length}`);
    const inFile = reader.ask(fileName, (model, file) =>
      classesIn(file)
        .flatMap((node) => kindOfNode(model, node) ?? [])
        .filter((kind) => isNew(kind) && isConcrete(kind) && !isDoubleKind(kind))
        .map((kind) => addedClass(reader, kind, isNew)),
    );
    return inFile ?? [];
  });
  return { version: FORMAT_VERSION, since: ref, commit: comparison.commit, classes, unread: reader.unread };
}

type IsNew = (kind: Kind) => boolean;

function addedClass(reader: Reader, kind: Kind, isNew: IsNew): AddedClass {
  const omissions = [...missedBy(reader, kind, isNew), ...placeholdersMissedBy(reader, kind, isNew)];
  const cause = omissions.length === 0 ? whyUnchecked(kind) : undefined;
  if (cause !== undefined) reader.noteUnchecked(kind.node, cause);
  return { name: kind.name, at: reader.relativePlaceOf(kind.node), omissions };
}

/** Why an ancestor of a class, or a ladder that misses it, may be out of sight. */
function whyUnchecked(kind: Kind): string | undefined {
  const { model } = kind;
  const lineage = [...lineageOf(kind)].filter(({ origin }) => origin === 'own');
  for (const { expression } of lineage.flatMap(({ node }) => heritageOf(node))) {
    const cause = whyNameIsLost(model, expression);
    if (cause !== undefined) return cause;
  }
  const contracts = [...lineageOf(kind)].slice(1).filter(makesFamily);
  return contracts.flatMap((it) => whyLaddersMayHide(it) ?? [])[0];
}

function isWaived(reader: Reader, node: ts.Node, rule: string): boolean {
  const file = node.getSourceFile();
  return reader.isIgnored(file.fileName) || isDisabledAt(file, node.getStart(), rule);
}

/** The ladders that leave a class out. Those that throw come first, and then those that leave out the fewest others. */
function missedBy(reader: Reader, kind: Kind, isNew: IsNew): Omission[] {
  const contracts = [...lineageOf(kind)].slice(1).filter(makesFamily);
  const misses = contracts.flatMap((contract) =>
    laddersOver(contract).flatMap((ladder) => {
      const { state } = handlingIn(contract, ladder)(kind);
      if (state !== 'throws' && state !== 'falls-through') return [];
      if (isWaived(reader, ladder.first.node, 'no-missing-subclass')) return [];
      const old = coverageOf(contract, ladder).fallingThrough.filter((it) => !isNew(it));
      return isWorthUpdating(contract, ladder, old) ? { contract, ladder, sort: state, old: old.length } : [];
    }),
  );
  return misses
    .sort((a, b) => Number(b.sort === 'throws') - Number(a.sort === 'throws') || a.old - b.old)
    .map(({ contract, ladder, sort }) => {
      const { handled, fallingThrough } = coverageOf(contract, ladder);
      const share = `${handled.length} of ${handled.length + fallingThrough.length} kinds of ${code(contract.name)}`;
      const ending = sort === 'throws' ? ' and ends in a `throw`' : '';
      return {
        sort,
        contract: contract.name,
        message: `${code(kind.name)} has no branch in ${code(callerNameOf(ladder))}, which handles ${share}${ending}.`,
        advice: 'Add its branch.',
        at: reader.relativePlaceOf(ladder.first.node),
      };
    });
}

/** As in the rules, a choice among errors is no ladder over a family, and nor are a few special cases. */
function isWorthUpdating(contract: Kind, ladder: Ladder, oldMisses: readonly Kind[]): boolean {
  const { model } = contract;
  if (exhaustiveMarkOf(ladder) ?? taggedAncestorOf(contract)) return true;
  if (testedClasses(model, ladder).every(isError)) return false;
  if (oldMisses.length === 0) return true;
  return (
    choosesAmongFamily(contract, ladder) &&
    (alternativesIn(model, ladder) > 2 || !areSpecialCases(model, ladder))
  );
}

function placeholdersMissedBy(reader: Reader, kind: Kind, isNew: IsNew): Omission[] {
  const name = ts.getNameOfDeclaration(declarationOf(kind)) ?? kind.node;
  if (isOnlyABase(kind) || isWaived(reader, name, 'no-reachable-stub')) return [];
  // The other new classes may have forgotten it too, so they do not make it a default.
  const isCounted = (other: Kind): boolean => other === kind || !isNew(other);
  return placeholdersKeptBy(kind)
    .filter((it) => mustBeReplaced(it, isCounted) && isUsedOn(kind, it.method.member))
    .map(({ base, method: { member } }): Omission => ({
      sort: 'placeholder',
      contract: base.name,
      message: `${code(kind.name)} inherits the placeholder ${code(`${base.name}.${keyOf(member)}`)}, which only throws.`,
      advice: `Implement it in ${code(kind.name)}.`,
      at: reader.relativePlaceOf(member),
    }));
}
