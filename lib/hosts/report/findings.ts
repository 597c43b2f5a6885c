import { RULES } from '../../../rules/index.js';
import { PRESETS, type Report, type Rule } from '../../../rules/rule.js';
import { groupsOf, unique } from '../../collections.js';
import { filled } from '../../message-length.js';
import type { Model } from '../../model/model.js';
import { isMark, type Remedy } from '../../remedies/plan.js';
import { unlessTooDeep } from '../../repository/depth.js';
import type { Smell } from '../../smells/smell.js';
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
export interface Sighting {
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

export function sightingsIn(reader: Reader, fileName: string, checks: readonly Check[]): Sighting[] {
  const syntax = reader.syntaxOf(fileName);
  const possible = syntax
    ? checks.filter(({ smell }) => unlessTooDeep(() => smell.mayBeIn(syntax)) ?? true)
    : [];
  if (possible.length === 0) return [];
  const found = reader.ask(fileName, (model, file) =>
    possible.flatMap((check) =>
      check.smell.findIn(model, file).map((report) => sightingOf(reader, check, report)),
    ),
  );
  return oncePerPlace(found ?? []).sort((a, b) => a.position - b.position);
}

function sightingOf(reader: Reader, check: Check, report: Report): Sighting {
  const { rule, isDefect } = check;
  const contract = report.family()?.node;
  const { messageId, data } = report.describe();
  const template = rule.meta.messages[messageId] ?? '';
  // The command has a place of its own, so that field stays empty.
  const message = filled(template, data);
  const remedy = cures(report)[0]?.name ?? null;
  return {
    entry: { rule: rule.name, isDefect, message, remedy, at: reader.spotOf(report.at) },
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
  return report.remedies().filter((it) => it.fits && !isMark(it));
}

/** A rule in both presets reports a place as a defect, and a rule gives way to one that supersedes it. */
function oncePerPlace(sightings: readonly Sighting[]): Sighting[] {
  return groupsOf(sightings, ({ position }) => position).flatMap((here) =>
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
export function reportBehind(model: Model, { check, fileName, position }: Sighting): Report | undefined {
  const file = model.program.getSourceFile(fileName);
  return file && check.smell.findIn(model, file).find(({ at }) => at.getStart() === position);
}
