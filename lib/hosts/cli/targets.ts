import { RULES } from '../../../rules/index.js';
import type { Model } from '../../model/model.js';
import type { Remedy } from '../../remedies/plan.js';
import { type Place, placeOf } from '../../repository/place.js';
import type ts from '../../typescript.js';
import { type Command, UsageError } from './arguments.js';

/** A finding that the command can be pointed at. */
export interface Target {
  readonly rule: string;
  readonly place: Place;
  readonly remedies: readonly Remedy[];
  /** The last sentence of its message. */
  advice(): string;
}

/** The findings of a file under the widest options, so that whatever a config reports is among them. */
export function targetsIn(model: Model, file: ts.SourceFile): Target[] {
  return RULES.flatMap((rule) =>
    rule.widestSmell.findIn(model, file).map((finding) => ({
      rule: rule.name,
      place: placeOf(finding.at),
      remedies: finding.remedies(),
      advice: () => finding.describe().data.advice,
    })),
  );
}

const NEAREST_SHOWN = 3;

export function pickTarget(
  targets: readonly Target[],
  { line, column, remedy }: Command,
  shownName: string,
): Target {
  const distance = ({ place }: Target): number => Math.abs(place.line - line);
  const onLine = targets.filter((target) => distance(target) === 0);
  const atColumn = onLine.filter(({ place }) => place.column === column);
  const candidates = atColumn.length > 0 ? atColumn : onLine;
  const isWanted = ({ name }: Remedy): boolean => name === (remedy ?? name);
  const target =
    candidates.find(({ remedies }) => remedies.some((it) => isWanted(it) && it.fits)) ??
    candidates.find(({ remedies }) => remedies.some(isWanted)) ??
    candidates[0];
  if (target) return target;
  const nearest = targets
    .toSorted((a, b) => distance(a) - distance(b))
    .slice(0, NEAREST_SHOWN)
    .map(({ place, rule }) => `\n  ${shownName}:${place.line}  ${rule}`);
  const hint = nearest.length > 0 ? `The nearest:${nearest.join('')}` : 'The file has none.';
  throw new UsageError(`There is no finding at ${shownName}:${line}. ${hint}`);
}
