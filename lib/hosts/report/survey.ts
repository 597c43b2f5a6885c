import { groupsOf, type NonEmpty } from '../../collections.js';
import type { Model } from '../../model/model.js';
import { bestChangeFor } from './change.js';
import { defectsAmong, evidenceIn } from './evidence.js';
import { checksOf, type PresetName, reportBehind, type DetachedFinding, findingsIn } from './findings.js';
import { type FamilyEntry, type FamilyShape, FORMAT_VERSION, type Survey } from './format.js';
import type { Reader } from './reader.js';
import { familyShapeOf } from './shape.js';

/** The findings in some files, gathered by the family that they are about. */
export function surveyOf(reader: Reader, paths: readonly string[], preset: PresetName): Survey {
  reader.progress('Listing the files');
  const fileNames = reader.filesAt(paths);
  const checks = checksOf(preset);
  const found = fileNames.flatMap((fileName, index) => {
    reader.progress(`Reading file ${index + 1} of ${fileNames.length}`);
    return findingsIn(reader, fileName, checks);
  });
  const groups = groupsOf(found, ({ family }) => family);
  // The projects that were read last are still open.
  const families = groups.toReversed().map((group, index) => {
    reader.progress(`Weighing family ${index + 1} of ${groups.length}`);
    return entryOf(reader, group);
  });
  return {
    version: FORMAT_VERSION,
    files: fileNames.length,
    families: families.reverse().sort(worstFirst),
    unread: reader.unread,
  };
}

const NO_FAMILY: FamilyShape = { contract: null, types: [], members: [], ladders: [] };

function entryOf(reader: Reader, found: NonEmpty<DetachedFinding>): FamilyEntry {
  const [first] = found;
  const shapeIn = (model: Model): FamilyShape | undefined => {
    const contract = reportBehind(model, first)?.family();
    return contract && familyShapeOf(reader, contract);
  };
  const shape = (first.family === undefined ? undefined : reader.ask(first.fileName, shapeIn)) ?? NO_FAMILY;
  const { contract, ...grids } = shape;
  const findings = found.map(({ entry }) => entry);
  return {
    contract,
    evidence: evidenceIn(shape),
    change: bestChangeFor(reader, found),
    findings: [...defectsAmong(findings), ...findings.filter(({ isDefect }) => !isDefect)],
    ...grids,
  };
}

function worstFirst(a: FamilyEntry, b: FamilyEntry): number {
  return (
    defectsAmong(b.findings).length - defectsAmong(a.findings).length ||
    Number(a.contract === null) - Number(b.contract === null) ||
    b.findings.length - a.findings.length
  );
}
