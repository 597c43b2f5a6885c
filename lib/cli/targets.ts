import { type Place, placeAt } from '../edit/refusal.js';
import type { Model } from '../model/model.js';
import {
  byHand,
  forFatInterface,
  forLadder,
  forNarrowedParameter,
  forOpaqueParameter,
  forPlaceholder,
  forStub,
  forSubclassCheck,
  forUnreachable,
  forVariadic,
} from '../remedies/catalogue.js';
import type { Remedy } from '../remedies/plan.js';
import { emptyStubs } from '../smells/empty-stub.js';
import { fatInterfaces } from '../smells/fat-interface.js';
import { hardwiredImplementations } from '../smells/hardwired.js';
import { implementationCasts } from '../smells/implementation-cast.js';
import { ladders } from '../smells/ladder.js';
import { narrowedParameters } from '../smells/narrowed-parameter.js';
import { opaqueParameters } from '../smells/opaque-parameter.js';
import { placeholders } from '../smells/placeholder.js';
import type { Finding, Smell } from '../smells/smell.js';
import { stubs } from '../smells/stub.js';
import { subclassChecks } from '../smells/subclass-check.js';
import { typeCodes } from '../smells/type-code.js';
import { unreachableBranches } from '../smells/unreachable.js';
import { variadicEscapes } from '../smells/variadic.js';
import type ts from '../typescript.js';
import { type Command, UsageError } from './arguments.js';

/** A finding that the command can be pointed at. */
export interface Target {
  readonly rule: string;
  readonly place: Place;
  readonly remedies: readonly Remedy[];
}

/** The findings of a file under the widest options, so that whatever a config reports is among them. */
export function targetsIn(model: Model, file: ts.SourceFile): Target[] {
  const find = <Found extends Finding>(
    rule: string,
    smell: Smell<Found>,
    remediesFor: (finding: Found) => Remedy[],
  ): Target[] =>
    smell.findIn(model, file).map((finding) => ({
      rule,
      place: placeAt(file, finding.at.getStart()),
      remedies: remediesFor(finding),
    }));
  return [
    ...find(
      'no-instanceof-ladder',
      ladders({ minBranches: 2, allowFamilies: [], checkErrors: true, checkLoneForeign: true }),
      forLadder,
    ),
    ...find('no-throwing-stub', stubs({ allowClasses: [] }), forStub),
    ...find('no-variadic-escape', variadicEscapes({ allow: [] }), forVariadic),
    ...find('prefer-abstract-method', placeholders({ allowClasses: [] }), forPlaceholder),
    ...find('no-unreachable-instanceof', unreachableBranches, forUnreachable),
    ...find('no-subclass-check', subclassChecks, forSubclassCheck),
    ...find('no-fat-interface', fatInterfaces, forFatInterface),
    ...find('no-narrowed-parameter', narrowedParameters, forNarrowedParameter),
    ...find('no-opaque-parameter', opaqueParameters, forOpaqueParameter),
    ...find('no-empty-stub', emptyStubs, byHand),
    ...find('no-implementation-cast', implementationCasts, byHand),
    ...find('no-type-code-switch', typeCodes, byHand),
    ...find('no-hardwired-implementation', hardwiredImplementations, byHand),
  ];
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
  const target =
    candidates.find(({ remedies }) => remedies.some(({ name }) => name === (remedy ?? name))) ??
    candidates[0];
  if (target) return target;
  const nearest = targets
    .toSorted((a, b) => distance(a) - distance(b))
    .slice(0, NEAREST_SHOWN)
    .map(({ place, rule }) => `\n  ${shownName}:${place.line}  ${rule}`);
  const hint = nearest.length > 0 ? `The nearest:${nearest.join('')}` : 'The file has none.';
  throw new UsageError(`There is no finding at ${shownName}:${line}. ${hint}`);
}
