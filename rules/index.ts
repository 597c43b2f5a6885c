import { unique } from '../lib/collections.js';
import { remedyNamesIn } from '../lib/designs/design.js';
import noEmptyStub from './no-empty-stub.js';
import noFatInterface from './no-fat-interface.js';
import noHardwiredImplementation from './no-hardwired-implementation.js';
import noImplementationCast from './no-implementation-cast.js';
import noInstanceofLadder from './no-instanceof-ladder.js';
import noMissingSubclass from './no-missing-subclass.js';
import noNarrowedParameter from './no-narrowed-parameter.js';
import noOpaqueParameter from './no-opaque-parameter.js';
import noReachableStub from './no-reachable-stub.js';
import noSubclassCheck from './no-subclass-check.js';
import noThrowingStub from './no-throwing-stub.js';
import noUnreachableInstanceof from './no-unreachable-instanceof.js';
import noVariadicEscape from './no-variadic-escape.js';
import preferAbstractMethod from './prefer-abstract-method.js';
import type { Rule } from './rule.js';

/** Every rule. Where one line has several findings, the command takes that of the earliest. */
export const RULES: readonly Rule[] = [
  noInstanceofLadder,
  noThrowingStub,
  noVariadicEscape,
  preferAbstractMethod,
  noUnreachableInstanceof,
  noSubclassCheck,
  noReachableStub,
  noFatInterface,
  noNarrowedParameter,
  noOpaqueParameter,
  noEmptyStub,
  noImplementationCast,
  noHardwiredImplementation,
  noMissingSubclass,
];

/** What `--to` takes. */
export const REMEDY_NAMES = unique(RULES.flatMap(({ designs }) => remedyNamesIn(designs)));
