import { createRule } from '../lib/eslint/create-rule.js';
import { reportEach, SHARED_MESSAGES } from '../lib/eslint/report.js';
import { forSubclassCheck } from '../lib/remedies/catalogue.js';
import { subclassChecks } from '../lib/smells/subclass-check.js';
import ts from '../lib/typescript.js';
import { code } from '../lib/words.js';

const messages = {
  ...SHARED_MESSAGES,
  override:
    '{{base}} checks whether it is its own subclass {{subclass}}. Move that case into an override in {{subclass}}{{command}}.',
  argument:
    '{{base}} checks whether it is its own subclass {{subclass}}. Let {{subclass}} pass what differs as a constructor argument.',
};

export default createRule<[], keyof typeof messages>({
  name: 'no-subclass-check',
  meta: {
    type: 'suggestion',
    docs: { description: 'Disallow a class testing `this` against its own subclass', recommended: true },
    hasSuggestions: true,
    schema: [],
    messages,
  },
  create(context) {
    return reportEach(context, subclassChecks, forSubclassCheck, ({ base, subclass, member }) => ({
      messageId:
        ts.isConstructorDeclaration(member) || ts.isPropertyDeclaration(member) ? 'argument' : 'override',
      data: { base: code(base.name), subclass: code(subclass.name) },
    }));
  },
});
