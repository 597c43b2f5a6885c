import { remember } from '../../cache.js';
import { unwrap } from '../../syntax/expressions.js';
import { contains } from '../../syntax/walk.js';
import ts from '../../typescript.js';
import type { Model } from '../model.js';
import { isAny, isTop } from '../names/types.js';
import { contentsOf } from './slots.js';

/** Where a value may not be what its type says. */
export interface Border {
  readonly node: ts.Node;
  /** `absent`: it may be missing. `unknown`: it may be anything. `plain`: it is certainly no instance. */
  readonly lets: 'absent' | 'unknown' | 'plain';
}

/** `isHolder` is set for an object that only has the value as a property. Its absence throws before the value is read. */
interface Step {
  readonly node: ts.Node;
  readonly isHolder: boolean;
  /** The generic function that the search has entered through a call, whose arguments it follows there. */
  readonly within: ts.Node | undefined;
}

/** The state of one search for borders: the places still to look at, and what has been found. */
export class Trail {
  readonly borders: Border[] = [];
  readonly steps: Step[] = [];
  readonly #seen = new Map<ts.Node, Step[]>();
  /** The step that is being looked at. */
  at: Omit<Step, 'node'> = { isHolder: false, within: undefined };

  constructor(
    readonly model: Model,
    readonly isKin: (type: ts.Type) => boolean,
  ) {}

  follow(nodes: readonly ts.Node[], change: Partial<Step> = {}): void {
    const { isHolder, within } = { ...this.at, ...change };
    for (const node of nodes) {
      const step = { node, isHolder, within: within && contains(within, node) ? within : undefined };
      const seen = remember(this.#seen, node, () => []);
      if (seen.some((it) => it.isHolder === isHolder && it.within === step.within)) continue;
      seen.push(step);
      this.steps.push(step);
    }
  }

  note(node: ts.Node, lets: Border['lets']): void {
    if (!this.at.isHolder || lets !== 'absent') this.borders.push({ node, lets });
  }

  typeOf(node: ts.Node): ts.Type {
    return this.model.checker.getTypeAtLocation(node);
  }

  /** The type of an import that does not resolve is `any` too, and says nothing against the written type. */
  isUntyped(type: ts.Type): boolean {
    return isTop(type) && (!isAny(type) || type === this.model.checker.getAnyType());
  }

  /** Those of some expressions that could hold the value. */
  carrying(values: readonly ts.Node[]): ts.Expression[] {
    const mayCarry = (type: ts.Type): boolean =>
      this.isUntyped(type) || this.isKin(type) || type.isTypeParameter();
    return values
      .filter(ts.isExpression)
      .filter(
        (it) =>
          ts.isObjectLiteralExpression(unwrap(it)) ||
          ts.isArrayLiteralExpression(it) ||
          contentsOf(this.model, this.typeOf(it)).some(mayCarry),
      );
  }
}
