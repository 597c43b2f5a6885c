import { touchesMarkup } from '../repository/components/component.js';
import { commentsAbove, type Span } from '../syntax/comments.js';
import { isJavaScript } from '../syntax/walk.js';
import type ts from '../typescript.js';
import { type Model, optionsOf } from './model.js';

/** Whether the project's own compiler reports a type error at a place: not in unchecked JavaScript, nor in markup. */
export function isTypeChecked(model: Model, file: ts.SourceFile, span: Span): boolean {
  const says = (pragma: string): boolean => commentsAbove(file).some(({ text }) => text.includes(pragma));
  if (says('@ts-nocheck') || touchesMarkup(file, { pos: span.end - 1, end: span.end })) return false;
  return !isJavaScript(file) || optionsOf(model, file).checkJs === true || says('@ts-check');
}
