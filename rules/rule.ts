import type { TSESLint } from '@typescript-eslint/utils';
import type { Design, Designs } from '../lib/designs/design.js';
import type { Kind } from '../lib/model/family/kinds.js';
import type { Model } from '../lib/model/model.js';
import type { Remedy } from '../lib/remedies/plan.js';
import { type Finding, type Smell, withOwners } from '../lib/smells/smell.js';

/** Every message states the evidence, and then the advice. The command is named where only it can make the change. */
export const MESSAGE = '{{evidence}}. {{advice}}{{command}}.';

export interface Description {
  /** The name of the design that is advised. */
  readonly messageId: string;
  readonly data: { readonly evidence: string; readonly advice: string };
}

/** A finding as the hosts get it. Its message, its remedies and its family are only worked out for a host that asks. */
export interface Report extends Pick<Finding, 'at'> {
  describe(): Description;
  remedies(): readonly Remedy[];
  /** The contract of the family that it is about, if it is about one. */
  family(): Kind | undefined;
}

/** A rule as the hosts get it, whatever its options and findings are. */
export interface Rule {
  readonly name: string;
  readonly presets: Presets<unknown>;
  /** The rule that says less about the same places. Where both are on and report one place, it gives way. */
  readonly supersedes: string | undefined;
  /** In ESLint's own format. */
  readonly meta: Meta<unknown>;
  readonly designs: readonly Design<never>[];
  /** What it reports under some options. */
  smell(options: unknown): Smell<Report>;
  /** What the command can be pointed at. Whatever any config reports is among these findings. */
  readonly widestSmell: Smell<Report>;
}

export const PRESETS = ['recommended', 'strict', 'defects'] as const;

/** The presets that have a rule, each with the options that it gives. */
type Presets<Options> = Partial<Record<(typeof PRESETS)[number], readonly Partial<Options>[]>>;

type Meta<Options> = TSESLint.RuleMetaDataWithDocs<string, unknown, readonly Options[]>;

interface Definition<Options, Found extends Finding> {
  readonly name: string;
  readonly presets: Presets<NoInfer<Options>>;
  readonly supersedes?: string;
  /** The rest of it follows from the designs. */
  readonly meta: Omit<Meta<NoInfer<Options>>, 'messages' | 'fixable' | 'hasSuggestions'>;
  readonly smell: Smell<Found> | ((options: Options) => Smell<Found>);
  /** The options that find most, unless the defaults do. */
  readonly widest?: NoInfer<Options>;
  /** Missing where a finding's `contract` says it. */
  readonly family?: (finding: Found, model: Model) => Kind | undefined;
  /** The first part of the message, without its full stop. */
  readonly evidence: (finding: Found) => string;
  readonly designs: Designs<Found>;
}

export function defineRule<Options, Found extends Finding>({
  name,
  presets,
  supersedes,
  meta,
  smell,
  widest = meta.defaultOptions?.[0],
  family = ({ contract }) => contract,
  evidence,
  designs,
}: Definition<Options, Found>): Rule {
  const reportOf = (finding: Found, model: Model): Report => ({
    at: finding.at,
    describe() {
      const { design, sentence } = designs.adviceFor(finding);
      return { messageId: design, data: { evidence: evidence(finding), advice: sentence } };
    },
    remedies: () => designs.remediesFor(finding),
    family: () => family(finding, model),
  });
  // ESLint has held the options against the schema.
  const finderFor = (options: unknown): Smell<Found> =>
    typeof smell === 'function' ? smell(options as Options) : smell;
  const reporting = (finder: Smell<Found>): Smell<Report> => ({
    mayBeIn: finder.mayBeIn,
    findIn: (model, file) => finder.findIn(model, file).map((finding) => reportOf(finding, model)),
  });
  const writers = designs.all.flatMap(({ writer }) => writer ?? []);
  return {
    name,
    presets,
    supersedes,
    designs: designs.all,
    meta: {
      ...meta,
      messages: Object.fromEntries(
        designs.all.filter(({ advice }) => advice).map((it) => [it.name, MESSAGE]),
      ),
      ...(writers.length > 0 && { hasSuggestions: true }),
      ...(writers.some(({ mayBeInvisible }) => mayBeInvisible) && { fixable: 'code' }),
    },
    smell: (options) => reporting(withOwners(finderFor(options))),
    widestSmell: reporting(finderFor(widest)),
  };
}
