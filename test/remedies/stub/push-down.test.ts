import { expect, it } from 'vitest';
import { command } from '../../support/command.js';
import { marked, project, read } from '../../support/project.js';
import { refusalCases, remedyCases } from '../../support/remedy-cases.js';

const accounts = (more = '', inBase = '') => `
      export abstract class Account {
        protected pence = 100;
        /** Takes money out. */
        withdraw(pence: number) { return (this.pence -= pence); }${inBase}
      }
      export class Current extends Account {}
      export class FixedTerm extends Account {
        override withdraw(): number { throw new Error("locked"); } //!
      }
      ${more}`;

remedyCases('push-down', {
  'to the one class that keeps it': {
    offered: 'suggestion',
    code: accounts(`export class Loan extends Account { override withdraw() { return 0; } }
      export const demo = () => [new Current().withdraw(30), new Loan().withdraw()];`),
  },
  'to a class above several': {
    offered: 'suggestion',
    code: accounts(`export class Savings extends Account { override withdraw(pence: number) { return super.withdraw(pence + 1); } }
      export const demo = () => [new Current().withdraw(30), new Savings().withdraw(5)];`),
  },
});

refusalCases('push-down', {
  'a call through the base': [
    'reachable-stub',
    'may be on a class that refuses it',
    accounts('export const pay = (it: Account) => it.withdraw(1);'),
  ],
  'a call by the base': [
    'reachable-stub',
    'itself uses the member',
    accounts('', ' close() { this.withdraw(1); }'),
  ],
  'a refusal further down': [
    'not-applicable',
    'Some kinds of `Current`',
    accounts().replace('FixedTerm extends Account', 'FixedTerm extends Current'),
  ],
  'a private member': ['needs-caller', 'uses `pence`', accounts().replace('protected', 'private')],
  'a base with instances': [
    'still-used',
    'instances of its own',
    accounts('export const plain = new Account();').replace('abstract ', ''),
  ],
  'a promise of the base': [
    'still-used',
    'owes `withdraw` to `Payer`',
    accounts('export interface Payer { withdraw(pence: number): number }').replace(
      'class Account',
      '$& implements Payer',
    ),
  ],
});

it("deletes a stub's doc block with it", () => {
  const { files, places } = marked(accounts().replace('override', '/**\n * Never works.\n */\n$&'));
  const root = project(files);
  expect(command(root, 'refactor', places[0], '--write').status).toBe(0);
  expect(read(root)['main.ts']).toMatch(/class FixedTerm extends Account \{\s*\}/);
});

const SPACES = `
      export interface Space {
        lookUp(): number;
        /** The dialect in use. */
        dialect(): string;
      }
      export interface SourceSpace extends Space { source: string }
      export class Table implements SourceSpace { source = "t"; lookUp() { return 1; } dialect() { return "sql"; } }
      export class Parameters implements Space {
        lookUp() { return 2; }
        dialect(): string { throw new Error("Parameters have no dialect"); } //!
      }
      const nameOf = (space: SourceSpace) => space.dialect();
      export const demo = () => [nameOf(new Table()), new Parameters().lookUp()];`;

remedyCases('push-down', { 'a member of an interface': { offered: 'nothing', code: SPACES } });

refusalCases('push-down', {
  'a declaration that is used through its contract': [
    'reachable-stub',
    '`segregate` retypes such values',
    SPACES.replace('space: SourceSpace', 'space: Space'),
  ],
});
