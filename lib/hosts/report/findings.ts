import { RULES } from '../../../rules/index.js';
import { MESSAGE, PRESETS, type Report, type Rule } from '../../../rules/rule.js';
import { groupsOf, unique } from '../../collections.js';
import { filled } from '../../message-length.js';
import type { Model } from '../../model/model.js';
import type { Remedy } from '../../remedies/plan.js';
import { unlessTooDeep } from '../../repository/depth.js';
import type { Smell } from '../../smells/smell.js';
import { isDisabledAt } from '../../syntax/disable-comments.js';
import type { FindingEntry } from './format.js';
import type { Reader } from './reader.js';

export type PresetName = (typeof PRESETS)[number];

/** A rule under the options of one preset. */
export interface Check {
  readonly rule: Rule;
  readonly smell: Smell<Report>;
  readonly isDefect: boolean;
}

/** A finding without its nodes, so that it does not keep its project open. */
export interface DetachedFinding {
  readonly entry: FindingEntry;
  readonly check: Check;
  readonly fileName: string;
  readonly position: number;
  /** The same for findings that call for the same sort of change. */
  readonly advice: string;
  /** The code that is underlined. */
  readonly text: string;
  /** The same for all findings about one family, whichever project they were seen from. */
  readonly family: string | undefined;
}

/** The checks of `defects`, and then those of another preset. */
export function checksOf(preset: PresetName): Check[] {
  return unique(['defects', preset] as const).flatMap((name) =>
    RULES.flatMap((rule) => {
      const given = rule.presets[name];
      if (!given) return [];
      const options = { ...(rule.meta.defaultOptions?.[0] as object | undefined), ...given[0] };
      return { rule, smell: rule.smell(options), isDefect: name === 'defects' };
    }),
  );
}

export function findingsIn(reader: Reader, fileName: string, checks: readonly Check[]): DetachedFinding[] {
  const syntax = reader.syntaxOf(fileName);
  const possible = syntax
    ? checks.filter(({ smell }) => unlessTooDeep(() => smell.mayBeIn(syntax)) ?? true)
    : [];
  if (possible.length === 0) return [];
  const answer = reader.ask(fileName, (model, file) =>
    possible.flatMap((check) =>
      check.smell
        .findIn(model, file)
        .filter(({ at }) => !isDisabledAt(file, at.getStart(), check.rule.name))
        .map((report) => detach(reader, check, report)),
    ),
  );
  return oncePerPlace(answer ?? []).sort((a, b) => a.position - b.position);
}

function detach(reader: Reader, check: Check, report: Report): DetachedFinding {
  const { rule, isDefect } = check;
  const contract = report.family()?.node;
  const { messageId, data } = report.describe();
  // The command has a place of its own, so that field stays empty.
  const message = filled(MESSAGE, data);
  const remedy = cures(report)[0]?.name ?? null;
  return {
    entry: { rule: rule.name, isDefect, message, remedy, at: reader.relativePlaceOf(report.at) },
    advice: remedy ?? `${rule.name} ${messageId}`,
    check,
    fileName: report.at.getSourceFile().fileName,
    position: report.at.getStart(),
    text: report.at.getText(),
    family: contract && `${contract.getSourceFile().fileName}:${contract.pos}`,
  };
}

/** The refactorings that the advice names, in order. A mark cures nothing. */
export function cures(report: Report): Remedy[] {
  const remedies = report.remedies();
  return remedies.some(({ isAdvice }) => isAdvice)
    ? remedies.filter(({ fits, isMark }) => fits && !isMark)
    : [];
}

/** A rule in both presets reports a place as a defect, and a rule gives way to one that supersedes it. */
function oncePerPlace(found: readonly DetachedFinding[]): DetachedFinding[] {
  return groupsOf(found, ({ position }) => position).flatMap((here) =>
    here.filter(
      ({ check }) =>
        !here.some(
          ({ check: other }) =>
            other.rule.supersedes === check.rule.name ||
            (other.rule === check.rule && other.isDefect && !check.isDefect),
        ),
    ),
  );
}

/** A finding with its nodes again, as a model has it. */
export function reportBehind(
  model: Model,
  { check, fileName, position }: DetachedFinding,
): Report | undefined {
  const file = model.program.getSourceFile(fileName);
  return file && check.smell.findIn(model, file).find(({ at }) => at.getStart() === position);
}
