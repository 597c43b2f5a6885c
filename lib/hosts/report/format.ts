import type { Origin } from '../../model/model.js';
import type { RelativePlace } from '../../repository/place.js';

// What `report --json` prints. docs/report.md describes each field, and a field only changes with `FORMAT_VERSION`.

export const FORMAT_VERSION = 1;

/** A config or a source file that kept code from being read. */
export interface Unread {
  readonly file: string;
  readonly problem: string;
}

export interface Survey {
  readonly version: typeof FORMAT_VERSION;
  readonly files: number;
  /** Those with likely defects come first. */
  readonly families: readonly FamilyEntry[];
  readonly unread: readonly Unread[];
}

export interface FamilyEntry extends FamilyShape {
  readonly evidence: readonly string[];
  readonly change: BestChange;
  /** The likely defects come first. */
  readonly findings: readonly FindingEntry[];
}

export interface FamilyShape {
  /** Null for the one entry that gathers the findings that are about no family. */
  readonly contract: ContractEntry | null;
  /** In the order of a tree: each is followed by those below it. */
  readonly types: readonly TypeEntry[];
  readonly members: readonly MemberRow[];
  readonly ladders: readonly LadderRow[];
}

export interface ContractEntry {
  readonly name: string;
  readonly origin: Origin;
  /** Whether all of the family could be seen. */
  readonly isWhole: boolean;
  readonly at: RelativePlace;
}

export interface FindingEntry {
  readonly rule: string;
  readonly isDefect: boolean;
  readonly message: string;
  readonly remedy: string | null;
  readonly at: RelativePlace;
}

/** The decision that removes the most findings of a family. */
export interface BestChange {
  readonly remedy: string | null;
  /** How many findings it suits. */
  readonly suits: number;
  /** What to do at `at`, as an imperative. */
  readonly step: string;
  readonly at: RelativePlace;
  readonly command: string | null;
  /** How many findings the command removes. */
  readonly removes: number | null;
  /** Why the remedy has no command. */
  readonly obstacle: { readonly message: string; readonly places: readonly RelativePlace[] } | null;
}

export interface TypeEntry {
  readonly name: string;
  readonly sort: 'interface' | 'abstract class' | 'class' | 'object';
  /** An index into the family's `types`, as every `type` is. */
  readonly parent: number | null;
  readonly at: RelativePlace;
}

export type MemberState = 'supported' | 'inherited' | 'refused' | 'empty' | 'absent';

export interface MemberRow {
  readonly name: string;
  readonly at: RelativePlace;
  readonly cells: readonly MemberCell[];
}

export interface MemberCell {
  readonly type: number;
  readonly state: MemberState;
  /** The class that the code is inherited from. */
  readonly from: string | null;
  readonly at: RelativePlace;
}

export type LadderState = 'handled' | 'falls-through' | 'throws' | 'excepted' | 'not-applicable';

export interface LadderRow {
  /** The function that the ladder stands in. */
  readonly name: string;
  readonly at: RelativePlace;
  readonly cells: readonly LadderCell[];
}

export interface LadderCell {
  readonly type: number;
  readonly state: LadderState;
  readonly at: RelativePlace;
}

/** What `report --since REF --json` prints. */
export interface Additions {
  readonly version: typeof FORMAT_VERSION;
  readonly since: string;
  /** The commit that the working tree was compared with. */
  readonly commit: string;
  readonly classes: readonly AddedClass[];
  readonly unread: readonly Unread[];
}

export interface AddedClass {
  readonly name: string;
  readonly at: RelativePlace;
  readonly omissions: readonly Omission[];
}

export interface Omission {
  readonly sort: 'throws' | 'falls-through' | 'placeholder';
  /** The contract that the ladder is over, or the class that holds the placeholder. */
  readonly contract: string;
  readonly message: string;
  readonly advice: string;
  readonly at: RelativePlace;
}
