import { unique } from '../lib/collections.js';
import { always, designList } from '../lib/designs/design.js';
import { becauseItIsPublished, reachOf } from '../lib/designs/reach.js';
import { SEGREGATE_TITLE } from '../lib/designs/stub.js';
import { holderName } from '../lib/model/family/declarations.js';
import { supportMatrixOf } from '../lib/model/family/roles.js';
import { segregate } from '../lib/remedies/stub/segregate/segregate.js';
import { type FatInterfaceFinding, fatInterfaces } from '../lib/smells/stub/fat-interface.js';
import { agree, code, codeList } from '../lib/words.js';
import { defineRule } from './rule.js';

export default defineRule({
  name: 'no-fat-interface',
  presets: { strict: [] },
  meta: {
    type: 'suggestion',
    docs: { description: 'Disallow contracts that promise more than their implementers support' },
    schema: [],
  },
  smell: fatInterfaces,
  evidence({ contract, roles }) {
    const gaps = roles.slice(0, 2).map(({ keys, stubs }) => {
      const who = unique(stubs.map(({ member }) => holderName(member)));
      return `${codeList(who)} ${agree(who, 'stub')} ${codeList(keys)}`;
    });
    return `${code(contract.name)} promises too much: ${gaps.join('; ')}`;
  },
  designs: designList<FatInterfaceFinding>([
    {
      name: 'segregate',
      when: 'Always.',
      suits: always,
      advice: ({ roles: { length } }) =>
        `Split off ${length === 1 ? 'this role' : 'these roles'}${length > 2 ? ` and ${length - 2} more` : ''}`,
      writer: {
        title: SEGREGATE_TITLE,
        heldBack: ({ contract }) =>
          reachOf(contract).isPublished ? becauseItIsPublished(contract) : undefined,
        matrix: ({ contract, roles }) => supportMatrixOf(contract, roles),
        write: (draft, { contract, roles }) => segregate(draft, contract, roles),
      },
    },
  ]),
});
