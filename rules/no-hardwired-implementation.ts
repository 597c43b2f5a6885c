import { always, designList } from '../lib/designs/design.js';
import { type HardwiredFinding, hardwiredImplementations } from '../lib/smells/hardwired.js';
import { code, codeList } from '../lib/words.js';
import { defineRule } from './rule.js';

export default defineRule({
  name: 'no-hardwired-implementation',
  presets: { strict: [] },
  meta: {
    type: 'suggestion',
    docs: { description: "Disallow constructing one implementer only to call its contract's members" },
    schema: [],
  },
  smell: hardwiredImplementations,
  evidence: ({ caller, implementer, members, contract }) =>
    `No other ${code(contract.name)} can be used: ${code(caller)} builds its own ${code(implementer.name)} only to call ${codeList(members)}`,
  designs: designList<HardwiredFinding>([
    { name: 'inject', when: 'Always.', suits: always, advice: () => 'Take it as a constructor argument' },
  ]),
});
