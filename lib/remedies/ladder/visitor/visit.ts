import type { Site } from '../../../edit/copy.js';
import type { Kind } from '../../../model/family/kinds.js';
import type { Route } from '../dispatch/routes.js';

/** One method of the object that stands where the ladder stood. */
export interface Handler {
  readonly name: string;
  readonly route: Route;
  /** The type of its parameter. */
  readonly kind: Kind;
}

/** A family's visitor, as one ladder is to use it. */
export interface Visit {
  readonly visitorName: string;
  /** What declares `accept`. */
  readonly base: Kind;
  readonly accept: string;
  readonly isGeneric: boolean;
  readonly isNew: boolean;
  readonly handlers: readonly Handler[];
}

/** The names in a visitor. */
export interface Protocol {
  readonly base: Kind;
  readonly visitorName: string;
  readonly accept: string;
  /** The method for the contract, which is the one that an open visitor requires. */
  readonly fallback: string;
  /** How a site spells the visitor's type. */
  readonly typeAt: (site: Site) => string;
}
