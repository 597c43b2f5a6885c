import type { TSESLint } from '@typescript-eslint/utils';
import type { Kind } from '../lib/model/family/kinds.js';
import type { Model } from '../lib/model/model.js';
import type { Remedy } from '../lib/remedies/plan.js';
import type { Finding, Smell } from '../lib/smells/smell.js';

/** A message of a rule, with the words for its fields. */
export interface Description<MessageId = string> {
  readonly messageId: MessageId;
  readonly data: Readonly<Record<string, string | number>>;
}

/** A finding as the hosts get it. Its message, its remedies and its family are only worked out for a host that asks. */
export interface Report extends Finding {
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
  /** ESLint's own format. `{{command}}` in a message names the command, where only that can make the change. */
  readonly meta: Meta<string, unknown>;
  /** Without options, the widest: whatever any config reports is then among the findings. */
  smell(options?: unknown): Smell<Report>;
}

export const PRESETS = ['recommended', 'strict', 'defects'] as const;

/** The presets that have a rule, each with the options that it gives. */
type Presets<Options> = Partial<Record<(typeof PRESETS)[number], readonly Partial<Options>[]>>;

type Meta<MessageId extends string, Options> = TSESLint.RuleMetaDataWithDocs<
  MessageId,
  unknown,
  readonly Options[]
>;

interface Definition<
  Options,
  MessageId extends string,
  Found extends Finding & { readonly contract?: Kind },
> {
  readonly name: string;
  readonly presets: Presets<NoInfer<Options>>;
  readonly supersedes?: string;
  readonly meta: Meta<MessageId, NoInfer<Options>>;
  readonly smell: Smell<Found> | ((options: Options) => Smell<Found>);
  /** The options that find most, unless the defaults do. */
  readonly widest?: NoInfer<Options>;
  /** The best fit first. Missing where the remedy takes a person's decision. */
  readonly remedies?: (finding: Found) => readonly Remedy[];
  /** Missing where a finding's `contract` says it. */
  readonly family?: (finding: Found, model: Model) => Kind | undefined;
  readonly describe: (finding: Found) => Description<NoInfer<MessageId>>;
}

export function defineRule<
  Options,
  MessageId extends string,
  Found extends Finding & { readonly contract?: Kind },
>({
  name,
  presets,
  supersedes,
  meta,
  smell,
  widest = meta.defaultOptions?.[0],
  remedies = () => [],
  family = ({ contract }) => contract,
  describe,
}: Definition<Options, MessageId, Found>): Rule {
  const reportOf = (finding: Found, model: Model): Report => ({
    at: finding.at,
    describe: () => describe(finding),
    remedies: () => remedies(finding),
    family: () => family(finding, model),
  });
  return {
    name,
    presets,
    supersedes,
    meta,
    smell(options = widest) {
      // ESLint has held the options against the schema.
      const finder = typeof smell === 'function' ? smell(options as Options) : smell;
      return {
        mayBeIn: (file) => finder.mayBeIn(file),
        findIn: (model, file) => finder.findIn(model, file).map((finding) => reportOf(finding, model)),
      };
    },
  };
}
