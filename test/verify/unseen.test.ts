// What the compiler cannot see.
import { refusalCases } from '../support/remedy-cases.js';
import { ladder, PETS, programCases } from './program-cases.js';

const DEMO = 'export const demo = () => [new Cat(), new Dog(), new Eel()].map((it) => tell(it));';
const IMPORTS = 'import { Cat, Dog, Eel, Pet } from "./pets";';
const ATTEMPT =
  'const attempt = (action: () => unknown) => { try { return action(); } catch (error) { return String(error); } };';
const STORES = `interface Store { read(): string; write(text: string): void }
class Disk implements Store { text = ""; read() { return this.text; } write(text: string) { this.text = text; } }
class Rom implements Store { read() { return "rom"; } write(): void { throw new Error("read-only"); } }`;
const twins = (base) => `//// pet.ts
export class Pet { name = "pet"; }
${base}
//// cat.ts
import { Pet } from "./pet";
export class Cat extends Pet { lives = 9; }
//// cat.ios.ts
import { Pet } from "./pet";
export class Cat extends Pet { lives = 7; }
//// main.ts
import { Cat } from "./cat";
import { Pet } from "./pet";
class Dog extends Pet { tricks = 2; }
class Eel extends Pet { volts = 600; }
${ladder()}
${DEMO}`;

programCases({
  'an alias that only types use': [
    `//// pets.ts
${PETS}
//// main.ts
import type { Pet } from "~/pets";
import { Cat, Dog, Eel } from "./pets";
${ladder().replace('pet: Pet', 'pet: Pet | string')}
${DEMO}`,
    { method: /import \{ Pet \} from "\.\/pets"/ },
    { paths: { '~/*': ['./*'] } },
  ],
  'a new name that is probed for on an untyped value': [
    `${PETS}\n${ladder()}\nconst poke = (it: any) => it.tell?.();\nexport const demo = () => [tell(new Cat()), poke(new Cat())];`,
    { method: /pet\.tellPet\(\)/ },
  ],
  'a new name that is quoted': [
    `${PETS}\n${ladder()}\nexport const demo = () => [tell(new Cat()), typeof Reflect.get(new Cat(), "tell")];`,
    { method: /pet\.tellPet\(\)/ },
  ],
  'a new member of decorated classes': [
    `const saved = (..._: unknown[]) => {};\n${PETS.replaceAll('export class', '@saved export class')}\n${ladder()}\n${DEMO}`,
    { method: 'applied', visitor: 'applied' },
  ],
  'a member that the language calls': [
    `${STORES.replaceAll('write(text: string)', 'toJSON(text: string)').replace('write()', 'toJSON()')}\n${ATTEMPT}\nexport const demo = () => attempt(() => JSON.stringify([new Disk(), new Rom()]));`,
    { segregate: 'observed', optional: 'observed' },
  ],
  'a method that knows its own module': [
    `//// report.js
class Report { origin() { return module.id; } }
module.exports = { Report };
//// main.js
const { Report } = require("./report");
class Letter extends Report {}
class Csv extends Report { origin() { throw new Error("none"); } }
module.exports = { demo: () => [new Letter().origin(), new Csv() instanceof Report] };`,
    { 'push-down': 'needs-caller' },
  ],
  'a receiver that an argument replaces': [
    `${STORES}
const open = (name: string): Store => (name === "rom" ? new Rom() : new Disk());
const [a, b] = [open("a"), open("b")];
const editor = { active: a };
const swap = () => { editor.active = b; return "new"; };
export function demo() { editor.active.write(swap()); return [a.read(), b.read()]; }`,
    { optional: /const \w+ = editor\.active/ },
  ],
  'a subject that is patched behind an alias': [
    `${PETS}
const state: { pet: Pet } = { pet: new Cat() };
const patch = (changes: object, into = state) => Object.assign(into, changes);
export function demo(): string {
  if (state.pet instanceof Cat) { patch({ pet: Object.assign(new Cat(), { name: "new" }) }); return state.pet.name; }
  if (state.pet instanceof Dog) return "dog";
  if (state.pet instanceof Eel) return "eel";
  return "stray";
}`,
    { method: 'unstable-subject', visitor: 'unstable-subject' },
  ],
  'a `super` call that would pass a new override by': [
    `class Unit { describe(): string { return this instanceof Archer ? "archer" : "unit"; } }
class Archer extends Unit { taunt() { return super.describe(); } }
export const demo = () => new Archer().taunt();`,
    { override: /protected/ },
  ],
  'a call that a type parameter hides': [
    `${STORES}\n${ATTEMPT}
interface Task<T> { run(target: T): void }
class Wipe implements Task<Store> { run(target: Store) { target.write(""); } }
const run = <T,>(task: Task<T>, target: T) => task.run(target);
export const demo = () => attempt(() => run<Store>(new Wipe(), new Rom()));`,
    { segregate: 'untraceable' },
  ],
  'a call that a narrowed parameter hides': [
    `${STORES}\n${ATTEMPT}
interface Task { run(target: Store): void }
class Wipe implements Task { run(target: Disk) { target.write(""); } }
const task: Task = new Wipe();
export const demo = () => attempt(() => task.run(new Rom()));`,
    { optional: 'untraceable' },
  ],
  'a config that turns checking off': [
    `${PETS}\n${ladder()}\nexport const labels: Record<keyof Cat, string> = { name: "", lives: "" };\n${DEMO}`,
    { method: 'compile-error' },
    { noCheck: true },
  ],
  'a class with a twin for another platform': [
    twins(''),
    { method: /cat\.ios\.ts\n[^/]*\/pet";\n[^/]*tell\(\)/ },
  ],
  'a base with a twin': [
    twins('//// pet.web.ts\nexport class Pet { name = "web"; }'),
    { method: 'outside-family' },
  ],
});

refusalCases('method', {
  'a family whose ancestor does not resolve': [
    'resolves-otherwise',
    'may have a `tell` of its own',
    `import { Entity } from "not-installed";\n${PETS.replace('class Pet', 'class Pet extends Entity')}\n${ladder().replace('lives;', 'lives; //!')}`,
  ],
  'an heir of a name that does not resolve': [
    'no-project',
    'so its heir may be a `Pet`',
    `//// pets.ts\n${PETS}\n//// fox.ts\nimport { Pet } from "kit";\nexport class Fox extends Pet {}\n//// main.ts\n${IMPORTS}\n${ladder().replace('lives;', 'lives; //!')}`,
  ],
  'an async generator in JavaScript': [
    'control-flow',
    'synchronous',
    `//// main.js\n${PETS.replace('abstract ', '')}\n${ladder().replace('function tell(pet: Pet): string', 'async function* tell(pet)').replace('lives;', 'lives; //!').replaceAll('return', 'yield')}`,
  ],
});
