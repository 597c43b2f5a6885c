import { unique } from '../collections.js';
import type { Draft } from '../edit/draft.js';
import type { SupportMatrix } from '../model/family/roles.js';
import type { Companion, Remedy, RemedyTraits } from '../remedies/plan.js';

/** One way out of a smell. Each smell has an ordered list of them, and the first that suits a finding is the advice. */
export interface Design<Found> {
  /** Its `messageId`, its `--to` and its page in `docs/remedies/`. A design may stand in a list twice, for two situations. */
  readonly name: string;
  /** The situation that it suits, for the table on the rule's page. */
  readonly when: string;
  readonly suits: (finding: Found) => boolean;
  /** The last sentence of the message, without its full stop. A design that has none is never the advice. */
  readonly advice?: (finding: Found) => string;
  /** Whether it settles the matter where it suits, so that no later refactoring is offered beside it. */
  readonly isFinal?: boolean;
  /** Missing where the change takes a person. */
  readonly writer?: Writer<Found>;
}

/** A `Remedy` that is still waiting for its finding. */
export interface Writer<Found> extends RemedyTraits {
  readonly write: (draft: Draft, finding: Found, companions: readonly Companion[]) => string;
  readonly heldBack?: (finding: Found) => string | undefined;
  readonly matrix?: (finding: Found) => SupportMatrix | undefined;
  readonly together?: {
    readonly companions: (finding: Found) => readonly Companion[];
    readonly title: (count: number) => string;
  };
}

export interface Advice {
  readonly design: string;
  readonly sentence: string;
}

/** A list of designs, with the two questions that the hosts ask of it. */
export interface Designs<Found> {
  readonly all: readonly Design<never>[];
  readonly adviceFor: (finding: Found) => Advice;
  /** Every remedy of the list, with those that fit in front. */
  readonly remediesFor: (finding: Found) => Remedy[];
}

export function designList<Found>(all: readonly Design<Found>[]): Designs<Found> {
  return {
    all,
    adviceFor(finding) {
      const design = all.find((it) => it.advice && it.suits(finding));
      if (!design?.advice) throw new Error('A list of designs must have advice for every finding.');
      return { design: design.name, sentence: design.advice(finding) };
    },
    remediesFor(finding) {
      const fitting = fittingAmong(all, finding);
      const advised = fitting.find(({ advice }) => advice);
      const remedies = unique([...fitting, ...all]).flatMap((design): Remedy[] => {
        const { name, writer } = design;
        const standing = { name, fits: fitting.includes(design), isAdvice: design === advised };
        return writer ? [{ ...bound(writer, finding), ...standing }] : [];
      });
      return remedies.filter((remedy) => remedy === remedies.find(({ name }) => name === remedy.name));
    },
  };
}

function fittingAmong<Found>(all: readonly Design<Found>[], finding: Found): Design<Found>[] {
  const fitting: Design<Found>[] = [];
  for (const design of all) {
    const isPassedOver = fitting.some(({ isFinal }) => isFinal) && !design.writer?.isMark;
    if (!isPassedOver && design.suits(finding)) fitting.push(design);
  }
  return fitting;
}

function bound<Found>(
  { write, heldBack, matrix, together, ...traits }: Writer<Found>,
  finding: Found,
): Omit<Remedy, 'name' | 'fits' | 'isAdvice'> {
  return {
    ...traits,
    write: (draft, companions = []) => write(draft, finding, companions),
    heldBack: () => heldBack?.(finding),
    matrix: () => matrix?.(finding),
    together: together && { companions: () => together.companions(finding), title: together.title },
  };
}

/** For a rule that reports two smells. `isFirst` tells their findings apart. */
export function eitherList<A, B>(
  isFirst: (finding: A | B) => finding is A,
  first: Designs<A>,
  second: Designs<B>,
): Designs<A | B> {
  return {
    all: [...first.all, ...second.all],
    adviceFor: (finding) => (isFirst(finding) ? first.adviceFor(finding) : second.adviceFor(finding)),
    remediesFor: (finding) => (isFirst(finding) ? first.remediesFor(finding) : second.remediesFor(finding)),
  };
}

export function remedyNamesIn(designs: readonly Design<never>[]): string[] {
  return unique(designs.filter(({ writer }) => writer).map(({ name }) => name));
}

export function always(): boolean {
  return true;
}
