import { format, resolveConfig } from 'prettier';

export default {
  configEmoji: [
    ['recommended', '✅'],
    ['strict', '🔒'],
    ['defects', '🐞'],
  ],
  ruleDocTitleFormat: 'name',
  ruleListColumns: ['name', 'description', 'configsError', 'fixable', 'hasSuggestions'],
  postprocess: async (content, path) =>
    format(content, { ...(await resolveConfig(path)), parser: 'markdown' }),
};
