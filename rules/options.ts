export const NAME_LIST = {
  type: 'array',
  items: { type: 'string', minLength: 1 },
  uniqueItems: true,
} as const;

export const ALLOW_CLASSES = {
  type: 'object',
  additionalProperties: false,
  properties: {
    allowClasses: {
      ...NAME_LIST,
      description: 'More classes whose purpose is to throw; `*` is a wildcard.',
    },
  },
} as const;
