import { groupsOf } from '../collections.js';
import { type Place, placeOf } from '../repository/place.js';
import type ts from '../typescript.js';

/** Why a remedy is refused. The command prints these, and docs/refactor.md explains each. */
export type Reason =
  | 'not-applicable'
  | 'not-editable'
  | 'no-project'
  | 'too-large'
  | 'control-flow'
  | 'unreachable-branch'
  | 'unstable-subject'
  | 'outside-family'
  | 'plain-data'
  | 'needs-caller'
  | 'existing-design'
  | 'name-clash'
  | 'unnameable'
  | 'reachable-stub'
  | 'untraceable'
  | 'still-used'
  | 'signatures-differ'
  | 'observed'
  | 'working-code'
  | 'resolves-otherwise'
  | 'comment-lost'
  | 'load-order'
  | 'emit-differs'
  | 'wrong-syntax'
  | 'import-cycle'
  | 'compile-error'
  | 'cannot-write'
  // The last two only keep a plan from ESLint: the command can edit other files, and has time to check more.
  | 'spans-files'
  | 'unproven';

/** Something that the analysis cannot rule out, and that the code's owner may know to be fine. */
export interface Doubt {
  readonly reason: Reason;
  readonly message: string;
  readonly places: readonly Place[];
}

/** A place that takes a person, where the compiler will show an error once the rest of a plan is made. */
export interface OpenEnd {
  readonly reason: Reason;
  readonly message: string;
  readonly at: readonly ts.Node[];
}

/** Notes a doubt. Planning goes on, so that the owner hears of them all at once. */
export type Doubting = (reason: Reason, message: string, ...at: readonly (ts.Node | Place)[]) => void;

/** Thrown from any depth of planning, since a plan is all or nothing. */
export class Refusal extends Error {
  constructor(
    readonly reason: Reason,
    message: string,
    readonly places: readonly Place[] = [],
    /** Empty if nobody may overrule the refusal. */
    readonly doubts: readonly Doubt[] = [],
    /** Whether, doubts aside, only compiler errors stand in the way, which the owner may choose to mend by hand. */
    readonly isLeftToOwner = false,
  ) {
    super(message);
  }

  /** The command's flags that would lift it, taken together. */
  get flags(): string[] {
    return [...(this.doubts.length > 0 ? ['--force'] : []), ...(this.isLeftToOwner ? ['--partial'] : [])];
  }
}

/** For an error: what nobody may overrule. */
export function refuse(reason: Reason, message: string, ...nodes: readonly ts.Node[]): never {
  throw new Refusal(reason, message, placesOf(nodes));
}

/** Collects doubts in a list. A host that cannot ask its user is refused at the first, which spares the rest of the work. */
export function doubting(doubts: Doubt[], canAsk: boolean): Doubting {
  return (reason, message, ...at) => {
    const index = doubts.findIndex((it) => it.message === message);
    const places = [...(doubts[index]?.places ?? []), ...placesOf(at)];
    const distinct = groupsOf(places, ({ fileName, line }) => `${fileName}:${line}`).map(([first]) => first);
    doubts[index < 0 ? doubts.length : index] = { reason, message, places: distinct };
    if (!canAsk) throw new Refusal(reason, message, distinct, doubts);
  };
}

function placesOf(at: readonly (ts.Node | Place)[]): Place[] {
  return at.map((it) => ('kind' in it ? placeOf(it) : it));
}

/** Turns a refusal into a value. Any other error is a bug, and goes on up. */
export function attempt<Result>(action: () => Result): Result | Refusal {
  try {
    return action();
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
}
